package unravel.core.engine.trajectory;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import unravel.api.Channel;
import unravel.api.Coefficient;
import unravel.api.Complex;
import unravel.api.Operator;
import unravel.api.Timeline;
import unravel.api.strategy.Unraveling;
import unravel.core.dynamics.JumpProcess;
import unravel.core.integrate.Accuracy;
import unravel.core.linalg.BatchOperator;
import unravel.core.linalg.Compiler;
import unravel.core.linalg.Layout;
import unravel.core.statistics.Probes;

/** A jump process compiled for batches. Immutable, and shared by all threads. */
final class Plan {
    /** A channel's L, or Σ L†L over the channels that share a rate, with the rate's slot in the clock. */
    record Rated(BatchOperator operator, int rate, boolean hermitian) {}

    final JumpProcess process;
    final Probes probes;
    final Accuracy accuracy;
    final Layout layout;
    final Compiler compiler;

    /** The linear part of the drift, −iK − C/2. */
    final BatchOperator generator;

    /** The channels, for the nonlinear drift of R = W and for batched jumps. */
    final List<Rated> channels = new ArrayList<>();

    /** The losses whose rate turns negative, for the weights of Φ = 0. */
    final List<Rated> losses = new ArrayList<>();

    final List<BatchOperator> observables = new ArrayList<>();

    /** An upper bound of the generator's norm. */
    final double norm;

    /** Whether the whole drift is a constant linear map. */
    final boolean constant;

    /** Whether jumps come about as often as the steps of a constant drift. */
    final boolean frequentJumps;

    /** Whether {@link ChannelJumps} applies, and pays. */
    final boolean batchedJumps;

    Plan(JumpProcess process, Probes probes, Accuracy accuracy, Layout layout) {
        this.process = process;
        this.probes = probes;
        this.accuracy = accuracy;
        this.layout = layout;
        this.compiler = new Compiler(layout, process.timeline());
        Unraveling.Form form = process.unraveling().form();
        Operator k = process.unraveling()
                .operator()
                .map(c -> process.effectiveHamiltonian().plus(c.times(new Complex(0, -0.5))))
                .orElse(process.effectiveHamiltonian());
        generator = compiler.compile(k, new Complex(0, -1));
        norm = process.timeline().normBound(k);
        constant = k.isConstant()
                && !layout.weighted()
                && (form == Unraveling.Form.CHANNELS || form == Unraveling.Form.LINEAR);
        frequentJumps = constant && loss() > 0.25 * norm;
        batchedJumps = frequentJumps
                && form == Unraveling.Form.CHANNELS
                && layout.isWide()
                && process.model().channels().size() <= 4
                && !process.mayBeNegative();
        if (form == Unraveling.Form.ORTHOGONAL || batchedJumps) {
            process.model().channels().forEach(channel -> channels.add(rated(channel.operator(), channel.rate())));
        }
        if (form == Unraveling.Form.CHANNELS && layout.weighted()) {
            compileLosses();
        }
        probes.all().forEach(probe -> observables.add(compiler.compile(probe.operator(), Complex.ONE)));
    }

    /** Σ|γₐ|‖Lₐ‖² at the start. */
    private double loss() {
        Timeline timeline = process.timeline();
        double loss = 0;
        for (Channel channel : process.model().channels()) {
            loss += Math.abs(channel.rate().re(timeline.edge(0))) * Math.pow(timeline.normBound(channel.operator()), 2);
        }
        return loss;
    }

    private void compileLosses() {
        Map<Coefficient, Operator> byRate = new LinkedHashMap<>();
        for (Channel channel : process.model().channels()) {
            Coefficient rate = channel.rate();
            if (!rate.isConstant() || rate.re(0) < 0) {
                byRate.merge(rate, channel.operator().dagger().times(channel.operator()), Operator::plus);
            }
        }
        byRate.forEach((rate, loss) -> losses.add(rated(loss, rate)));
    }

    private Rated rated(Operator operator, Coefficient rate) {
        // Nearly Hermitian will not do: the small part could be all that acts on a state.
        boolean hermitian = operator.terms().stream()
                .allMatch(term -> term.coefficient().isReal()
                        && term.matrix().plus(term.matrix().dagger().times(-1)).entries() == 0);
        return new Rated(compiler.compile(operator, Complex.ONE), compiler.slot(rate), hermitian);
    }
}
