package unravel.core.engine.master;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import unravel.api.Coefficient;
import unravel.api.InitialState;
import unravel.api.InvalidInputException;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.Timeline;
import unravel.api.numerics.DormandPrince;
import unravel.api.numerics.Figures;
import unravel.core.dynamics.Generator;
import unravel.core.dynamics.Picture;
import unravel.core.integrate.LeapStepper;
import unravel.core.integrate.Leaps;
import unravel.core.integrate.RungeKuttaStepper;
import unravel.core.integrate.SeriesStepper;
import unravel.core.integrate.Step;
import unravel.core.integrate.Stepper;
import unravel.core.linalg.Batch;
import unravel.core.linalg.Clock;
import unravel.core.linalg.Layout;
import unravel.core.linalg.OperatorCompiler;
import unravel.core.linalg.Workspace;
import unravel.core.linalg.kernel.Sums;
import unravel.core.log.Logs;

/** Follows ρ(t) as one long state, with the steppers of the trajectories and in the frame that suits it. */
final class Evolution {
    /** Each of the shortest lifetimes that a leap covers adds a rounding error to the slow motion. */
    private static final double MOST_LIFETIMES = 1e10;

    private final Model model;
    private final Picture picture;
    private final Liouvillian liouvillian;
    private final double loss;
    private final @Nullable Leaps leaps;

    /** Leaps heed no longest step. */
    Evolution(Model model, Generator generator, boolean mayLeap, Crew crew) {
        List<List<Operator>> operators = new ArrayList<>();
        List<Coefficient> rates = new ArrayList<>();
        generator.channels().forEach(channel -> {
            operators.add(List.of(channel.operator()));
            rates.add(channel.rate());
        });
        generator.pairs().forEach(pair -> {
            operators.add(List.of(pair.operator(), pair.with()));
            rates.add(Coefficient.constant(2));
        });
        this.model = model;
        Operator original = generator.effectiveHamiltonian();
        Picture steady = mayLeap && generator.isConstant()
                ? Picture.steady(model, model.timeline(), original, operators, List.of())
                : null;
        this.leaps = steady == null ? null : leaps(steady, jumps(steady, rates, operators));
        this.picture = steady != null && leaps != null
                ? steady
                : Picture.best(model, model.timeline(), original, operators, List.of());
        this.liouvillian = new Liouvillian(picture.effectiveHamiltonian(), jumps(picture, rates, operators), crew);
        this.loss = liouvillian.isConstant() ? picture.decay() : 0;
    }

    private static List<Liouvillian.Jump> jumps(
            Picture picture, List<Coefficient> rates, List<List<Operator>> operators) {
        List<Liouvillian.Jump> jumps = new ArrayList<>();
        for (int k = 0; k < rates.size(); k++) {
            List<Operator> turned = picture.frame().turnedTogether(operators.get(k));
            jumps.add(new Liouvillian.Jump(rates.get(k), turned.get(0), turned.get(turned.size() - 1)));
        }
        return jumps;
    }

    private @Nullable Leaps leaps(Picture steady, List<Liouvillian.Jump> jumps) {
        Operator k = steady.effectiveHamiltonian();
        double decay = steady.decay();
        double frequency = Math.max(Picture.spread(k), steady.timeline().normBound(k.plus(k.dagger())) / 2);
        boolean resolved = decay * (model.end() - model.start()) < MOST_LIFETIMES;
        int dimension = model.dimension();
        Superoperator generator = new Superoperator(k, jumps);
        return Leaps.ifWorthwhile(
                        generator::matrix,
                        Layout.ofDensity(dimension),
                        Math.max(frequency, resolved ? decay : 0),
                        30.0 * dimension * dimension,
                        generator::width,
                        model.times(),
                        1)
                .orElse(null);
    }

    /** The most copies of ρ that following it takes. */
    static int copies(int dimension, boolean constant) {
        return 6 + (constant ? terms(dimension) : DormandPrince.STAGES_WITH_DENSE + DormandPrince.DENSE_TERMS + 2);
    }

    /** No jump cuts a step short, so a long series pays for as long as it fits in memory. */
    private static int terms(int dimension) {
        return dimension <= 512 ? 40 : dimension <= 1024 ? 24 : 16;
    }

    /** The timeline by whose segments steps are limited. */
    Timeline timeline() {
        return picture.timeline();
    }

    /**
     * Hands over ρ at each output time, as rows of real and of imaginary parts in turn. They are overwritten later.
     *
     * @param jumps to be filled with the {@link JumpCount} at those times, if that is wanted
     */
    void follow(
            double tolerance,
            IntToDoubleFunction longest,
            double @Nullable [] jumps,
            ObjIntConsumer<double[][]> output,
            DoubleConsumer progress) {
        Timeline timeline = picture.timeline();
        Workspace workspace = new Workspace(Layout.ofDensity(model.dimension()));
        Stepper stepper = stepper(workspace, tolerance, longest);
        Batch rho = workspace.newBatch();
        start(stepper.polynomial().start().rows());
        double[] times = model.times();
        double span = model.end() - model.start();
        Step step = new Step(1);
        step.lanes = 1;
        step.time[0] = model.start();
        step.proposal[0] = 0.5 / Math.max(picture.norm(), 10 / span);
        double[] theta = new double[1];
        double[] size = new double[1];
        JumpCount count = jumps == null
                ? null
                : new JumpCount(picture.effectiveHamiltonian(), liouvillian.isConstant() ? 12 : 4, model.start());
        long steps = 0;
        for (int next = 0, crawling = 0; next < times.length; steps++) {
            step.output[0] = times[next];
            stepper.advance(step);
            theta[0] = step.theta(0, step.until[0]);
            crawling = DormandPrince.crawling(crawling, step.proposal[0] / span);
            for (; next < times.length && times[next] <= step.until[0]; next++) {
                if (jumps != null && count != null) {
                    jumps[next] = count.upTo(times[next], step, stepper.polynomial(), rho);
                }
                stepper.polynomial().evaluate(new double[] {step.theta(0, times[next])}, rho, 1);
                output.accept(toModel(rho.rows(), times[next]), next);
            }
            if (count != null) {
                count.upTo(step.until[0], step, stepper.polynomial(), rho);
            }
            stepper.polynomial().evaluate(theta, rho, 1);
            rho.normSquared(size, 1);
            if (crawling < 0 || !Double.isFinite(size[0])) {
                throw new InvalidInputException(
                        "the master equation cannot be integrated past t = "
                                + Figures.brief(step.time[0])
                                + ": its solution diverges there, a coefficient is too noisy, or it changes over 1e8 times faster"
                                + " than the time span. Choose an earlier last time, or give a weak Redfield bath a secular cut-off");
            }
            rho = stepper.polynomial().restart(rho);
            step.time[0] = step.until[0];
            step.segment[0] = timeline.segmentAt(step.time[0]);
            progress.accept((step.time[0] - model.start()) / span);
        }
        Logs.of(Evolution.class)
                .debug(
                        "the exact solver took {} steps of a {}",
                        steps,
                        stepper.getClass().getSimpleName());
    }

    private Stepper stepper(Workspace workspace, double tolerance, IntToDoubleFunction longest) {
        Timeline timeline = picture.timeline();
        if (!liouvillian.isConstant()) {
            Clock clock = OperatorCompiler.direct(workspace.layout()).newClock();
            return new RungeKuttaStepper(workspace, liouvillian, clock, timeline, tolerance, longest);
        }
        // Chebyshev's series suits oscillation. Where decay rules, its many terms would only cancel.
        boolean oscillating = loss < picture.norm();
        int terms = Math.min(terms(model.dimension()), oscillating ? Integer.MAX_VALUE : 20);
        SeriesStepper.Kind kind = leaps != null ? Leaps.SERIES : new SeriesStepper.Kind(oscillating, terms, false);
        Stepper series = new SeriesStepper(
                workspace, liouvillian, 2 * picture.norm() + loss, kind, timeline, tolerance, longest);
        return leaps == null ? series : new LeapStepper(workspace, leaps, series);
    }

    /** Adds Σ p|ψ⟩⟨ψ| to rows of zeros. */
    private void start(double[][] rho) {
        int dimension = model.dimension();
        int[] both = Sums.inOrder(2);
        double[][] parts = new double[2][dimension];
        for (InitialState.Component component : model.initial().components()) {
            Ket psi = KetBuffer.over(parts[0], parts[1]).set(component.ket());
            for (int j = 0; j < dimension; j++) {
                double re = component.probability() * psi.re(j);
                double im = component.probability() * psi.im(j);
                Sums.sum(rho[2 * j], rho[2 * j], 1, new double[] {re, im}, parts, both, 2, dimension);
                Sums.sum(rho[2 * j + 1], rho[2 * j + 1], 1, new double[] {im, -re}, parts, both, 2, dimension);
            }
        }
    }

    private double[][] toModel(double[][] rho, double time) {
        if (picture.frame().isStill()) {
            return rho;
        }
        int dimension = model.dimension();
        KetBuffer phases = new KetBuffer(dimension);
        for (int j = 0; j < dimension; j++) {
            phases.set(j, 1, 0);
        }
        picture.frame().toModel(phases, time);
        for (int j = 0; j < dimension; j++) {
            for (int l = 0; l < dimension; l++) {
                double cos = phases.re(j) * phases.re(l) + phases.im(j) * phases.im(l);
                double sin = phases.im(j) * phases.re(l) - phases.re(j) * phases.im(l);
                double re = rho[2 * j][l];
                rho[2 * j][l] = cos * re - sin * rho[2 * j + 1][l];
                rho[2 * j + 1][l] = cos * rho[2 * j + 1][l] + sin * re;
            }
        }
        return rho;
    }
}
