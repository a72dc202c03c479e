package unravel.core.engine.trajectory;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import unravel.api.Ket;
import unravel.api.strategy.Unraveling;
import unravel.core.process.JumpEvaluator;
import unravel.numerics.Cancellation;
import unravel.numerics.step.Batch;
import unravel.numerics.step.Clock;
import unravel.numerics.step.Slope;
import unravel.numerics.step.Workspace;

/**
 * dψ/dt = −iKψ − Φ/2, and the growth rate 2 Σ_{λ&lt;0} |λ| of a weight, for a whole batch. The linear part, and all of
 * R = W, run across lanes. Any other Φ is asked for lane by lane.
 */
final class TrajectorySlope implements Slope {
    private final CompiledProcess plan;
    private final Lanes lanes;
    private final Supplier<JumpEvaluator> evaluator;
    private final Unraveling.Form form;
    private final Batch image;
    private final Batch scratch;

    /** Whether there is one jump rate, that at which the drift lowers the norm: so it is for a qubit with R = W. */
    private final boolean oneRate;

    private final KetSlot state;
    private final double[] inverseNorm;
    private final double[] re;
    private final double[] im;
    private final double[] along;

    /** It overwrites {@code state}. */
    TrajectorySlope(
            CompiledProcess plan, Workspace workspace, Lanes lanes, Supplier<JumpEvaluator> evaluator, KetSlot state) {
        this.plan = plan;
        this.lanes = lanes;
        this.evaluator = evaluator;
        this.form = plan.process.unraveling().form();
        this.image = workspace.newBatch();
        this.scratch = form == Unraveling.Form.CHANNELS ? workspace.newBatch(0) : workspace.newBatch();
        this.oneRate = form == Unraveling.Form.ORTHOGONAL && plan.layout.dimension() == 2;
        this.state = state;
        this.inverseNorm = new double[plan.layout.lanes()];
        this.re = new double[plan.layout.lanes()];
        this.im = new double[plan.layout.lanes()];
        this.along = new double[plan.layout.lanes()];
    }

    @Override
    public void evaluate(Clock clock, Batch psi, Batch out, int n) {
        Cancellation.check(lanes.cancelled);
        plan.generator.apply(clock, psi, out, n);
        boolean weighted = plan.layout.weighted();
        if (weighted) {
            Arrays.fill(out.growth(), 0, n, 0);
        }
        if (form == Unraveling.Form.ORTHOGONAL) {
            addOrthogonal(clock, psi, out, n);
        }
        if (form == Unraveling.Form.TRANSFORMATION || form == Unraveling.Form.TARGETS) {
            addTransformation(clock, psi, out, n);
        } else if (weighted && form == Unraveling.Form.CHANNELS) {
            growByChannels(clock, psi, out.growth(), n);
        } else if (weighted && oneRate) {
            double[] rates = lossRates(psi, out, n);
            for (int l = 0; l < n; l++) {
                out.growth()[l] = rates[l] < -plan.timeline.rateNoise() ? -2 * rates[l] : 0;
            }
        } else if (weighted) {
            growByEigenvalues(clock, psi, out.growth(), n);
        }
    }

    /**
     * For a qubit with R = W, each lane's one jump rate: that at which the drift lowers the norm. It is valid until the
     * next call. For any other process it is null, and the rates take a diagonalisation.
     */
    double @Nullable [] onlyRates(Clock clock, Batch psi, int n) {
        if (!oneRate) {
            return null;
        }
        evaluate(clock, psi, scratch, n);
        return lossRates(psi, scratch, n);
    }

    private double[] lossRates(Batch psi, Batch slopes, int n) {
        psi.overlap(slopes, re, n);
        for (int l = 0; l < n; l++) {
            re[l] *= -2 * inverseNorm[l];
        }
        return re;
    }

    /** −Φ/2 = Σ γₐ(ℓₐ*·Lₐψ − |ℓₐ|²ψ/2) with ℓₐ = ⟨Lₐ⟩. */
    private void addOrthogonal(Clock clock, Batch psi, Batch out, int n) {
        invertNorm(psi, n);
        Arrays.fill(along, 0, n, 0);
        for (int a = 0; a < plan.channels.size(); a++) {
            CompiledProcess.Rated channel = plan.channels.get(a);
            double[] rate = clock.values(channel.rate(), n);
            psi.dot(channel.operator().apply(clock, psi, image, n), re, channel.hermitian() ? null : im, n);
            weigh(re, 1, rate, n);
            if (!channel.hermitian()) {
                weigh(im, -1, rate, n);
            }
            out.add(re, channel.hermitian() ? null : im, image, n);
        }
        double[] inverse = inverseNorm;
        double[] sum = along;
        for (int l = 0; l < n; l++) {
            sum[l] = sum[l] * inverse[l] * inverse[l] * -0.5;
        }
        out.add(along, null, psi, n);
    }

    /** Turns a part of ⟨ψ|L|ψ⟩ into that of γℓ*, and adds its share of γ|⟨ψ|L|ψ⟩|² to {@code along}. */
    private void weigh(double[] part, double sign, double[] rate, int n) {
        double[] inverse = inverseNorm;
        double[] sum = along;
        for (int l = 0; l < n; l++) {
            sum[l] += part[l] * part[l] * rate[l];
        }
        for (int l = 0; l < n; l++) {
            part[l] = part[l] * inverse[l] * rate[l] * sign;
        }
    }

    private void addTransformation(Clock clock, Batch psi, Batch out, int n) {
        for (int l = 0; l < n; l++) {
            visit(clock, psi, l);
            re[l] = -0.5 * Math.sqrt(state.ket.normSquared());
            state.write(scratch, l, plan.frame.fromModel(evaluator.get().transformation(), clock.time(l)));
            if (plan.layout.weighted()) {
                out.growth()[l] = 2 * evaluator.get().negativePart();
            }
        }
        out.add(re, null, scratch, n);
    }

    /** Overwrites {@code growth} with the rate for Φ = 0. */
    void growByChannels(Clock clock, Batch psi, double[] growth, int n) {
        Arrays.fill(growth, 0, n, 0);
        invertNorm(psi, n);
        for (int a = 0; a < plan.losses.size(); a++) {
            CompiledProcess.Rated loss = plan.losses.get(a);
            loss.operator().expectation(clock, psi, image, re, null, n);
            addGrowth(clock.values(loss.rate(), n), growth, n);
        }
        for (int a = 0; a < plan.lossChannels.size(); a++) {
            CompiledProcess.Rated channel = plan.lossChannels.get(a);
            channel.operator().apply(clock, psi, image, n).normSquared(re, n);
            addGrowth(clock.values(channel.rate(), n), growth, n);
        }
    }

    private void addGrowth(double[] rate, double[] growth, int n) {
        for (int l = 0; l < n; l++) {
            growth[l] += (Math.abs(rate[l]) - rate[l]) * re[l] * inverseNorm[l];
        }
    }

    private void growByEigenvalues(Clock clock, Batch psi, double[] growth, int n) {
        for (int l = 0; l < n; l++) {
            if (plan.process.mayBeNegative(lanes.step.segment[l])) {
                visit(clock, psi, l);
                growth[l] = 2 * evaluator.get().negativePart();
            }
        }
    }

    private void visit(Clock clock, Batch psi, int lane) {
        Ket own = plan.frame.toModel(state.read(psi, lane), clock.time(lane));
        evaluator.get().at(clock.time(lane), own, lanes.trajectories[lane].jumps > 0);
    }

    private void invertNorm(Batch psi, int n) {
        double[] inverse = inverseNorm;
        psi.normSquared(inverse, n);
        for (int l = 0; l < n; l++) {
            inverse[l] = 1 / inverse[l];
        }
    }
}
