package unravel.core.engine.trajectory;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import unravel.api.Channel;
import unravel.api.Coefficient;
import unravel.api.Complex;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.Timeline;
import unravel.api.equation.Generators;
import unravel.api.equation.Matrices;
import unravel.api.equation.Models;
import unravel.api.strategy.Unraveling;
import unravel.core.frame.FramedDrift;
import unravel.core.frame.RotatingFrame;
import unravel.core.process.Amplification;
import unravel.core.process.JumpProcess;
import unravel.core.statistics.Probes;
import unravel.numerics.Tuning;
import unravel.numerics.step.Accuracy;
import unravel.numerics.step.BatchOperator;
import unravel.numerics.step.Layout;
import unravel.numerics.step.Leaps;
import unravel.numerics.step.OperatorCompiler;
import unravel.numerics.step.SeriesStepper;
import unravel.numerics.step.TaylorStepper;
import unravel.numerics.storage.Dyads;
import unravel.numerics.storage.Full;
import unravel.numerics.storage.Norms;
import unravel.numerics.storage.Product;
import unravel.numerics.storage.Storage;

/** A jump process compiled for batches, in the frame that suits it. Immutable, and shared by all threads. */
final class CompiledProcess {
    /** A channel's L, or Σ L†L over the channels that share a rate, with the rate's slot in the clock. */
    record Rated(BatchOperator operator, int rate, boolean hermitian) {}

    /** The process, with the timeline of the frame. */
    final JumpProcess process;

    final Timeline timeline;
    final int outputs;
    final Probes probes;
    final Accuracy accuracy;
    final Layout layout;
    final OperatorCompiler compiler;

    /** For the observables, whose coefficients the timeline does not know. */
    final OperatorCompiler measuring;

    /** The frame of the states in a batch, and of all compiled operators. */
    final RotatingFrame frame;

    /** Whether states leave the frame to be measured, since an observable would fall into a term for each gap. */
    final boolean measuresTurnedBack;

    /** The linear part of the drift, −iK − C/2. */
    final BatchOperator generator;

    /** The channels, for the nonlinear drift of R = W and for batched jumps. */
    final List<Rated> channels = new ArrayList<>();

    /** The losses whose rate turns negative, for the weights of Φ = 0. */
    final List<Rated> losses = new ArrayList<>();

    /** The channels that belong among those, but whose L†L is not formed. */
    final List<Rated> lossChannels = new ArrayList<>();

    final List<BatchOperator> observables = new ArrayList<>();

    /** By channel: its operator, if that is constant and worth preparing. */
    final @Nullable Product[] constantChannels;

    /** The fastest frequency over {@link #norm} if that is known, and otherwise 0. */
    final double band;

    /** An upper bound of the generator's norm. */
    final double norm;

    /** The series for a drift that is a constant linear map; null for any other. */
    final SeriesStepper.@Nullable Kind series;

    /** For a constant drift whose large diagonal no frame removes. */
    final @Nullable Leaps leaps;

    /** Whether the drift is linear with a few drives, in a space large enough for {@link TaylorStepper} to pay. */
    final boolean driven;

    /** Whether a jump goes by a channel, and needs no check for a negative rate. */
    final boolean jumpsByChannel;

    /** Whether {@link BatchedJumps} applies, and pays. */
    final boolean batchedJumps;

    CompiledProcess(JumpProcess given, Probes probes, Accuracy accuracy, Layout layout) {
        Model model = given.model();
        Unraveling.Form form = given.unraveling().form();
        boolean linear = form == Unraveling.Form.CHANNELS || (form == Unraveling.Form.LINEAR && !layout.weighted());
        Predicate<Coefficient> growing =
                rate -> form == Unraveling.Form.CHANNELS && layout.weighted() && (!rate.isConstant() || rate.re(0) < 0);
        Map<Coefficient, Operator> negative = Amplification.losses(model.channels(), growing);
        List<Channel> unsquared = model.channels().stream()
                .filter(channel -> growing.test(channel.rate()) && Amplification.hasManyTerms(channel))
                .toList();
        Stream<Operator> followed = linear
                ? Stream.concat(negative.values().stream(), unsquared.stream().map(Channel::operator))
                : model.channels().stream().map(Channel::operator);
        this.measuresTurnedBack = FramedDrift.hasManyJumps(model);
        Operator original = linearPart(given);
        List<List<Operator>> jumps = followed.map(List::of).toList();
        List<Operator> measured = measuresTurnedBack
                ? List.of()
                : probes.all().stream().map(Probes.Probe::operator).toList();
        FramedDrift steady = layout.isWide() && mayLeap(given, accuracy)
                ? FramedDrift.best(model, given.timeline(), original, jumps, measured, false)
                : null;
        this.leaps = steady != null && steady.frame().isStill() ? leaps(steady, model.times()) : null;
        FramedDrift framed = steady != null && leaps != null
                ? steady
                : FramedDrift.best(model, given.timeline(), original, jumps, measured, true);
        Operator k = framed.effectiveHamiltonian();
        this.frame = framed.frame();
        this.process = frame.isStill() ? given : given.on(framed.timeline());
        this.timeline = process.timeline();
        this.outputs = model.times().length;
        this.probes = probes;
        this.accuracy = accuracy;
        this.layout = layout;
        this.compiler = new OperatorCompiler(layout, Models.segments(timeline));
        this.measuring = OperatorCompiler.direct(layout);
        this.generator = compiler.generator(Generators.of(k));
        this.norm = framed.norm();

        boolean dense = Generators.of(k).isDense();
        boolean frequentJumps = linear && k.isConstant() && loss() > Tuning.FREQUENT_JUMPS * norm;
        this.series = linear && k.isConstant() ? series(frequentJumps, dense) : null;
        this.band = dense && series != null && series.chebyshev()
                ? Norms.estimate(Generators.of(k).constant()) / Math.max(norm, 1 / process.span())
                : 0;
        int drives = generator.varying().stream()
                .mapToInt(term -> term.real() ? 1 : 2)
                .sum();
        this.driven = linear && drives > 0 && drives <= Tuning.MOST_DRIVES && layout.dimension() > Tuning.TINY_SPACE;
        this.jumpsByChannel = form == Unraveling.Form.CHANNELS && (layout.weighted() || !process.mayBeNegative());
        this.batchedJumps = jumpsByChannel && frame.isStill() && paysToBatch(frequentJumps);
        if (form == Unraveling.Form.ORTHOGONAL || batchedJumps) {
            for (Channel channel : model.channels()) {
                channels.add(
                        rated(frame.turnedTogether(List.of(channel.operator())).get(0), channel.rate()));
            }
        }
        this.constantChannels = new Product[model.channels().size()];
        for (int a = 0; jumpsByChannel && a < constantChannels.length; a++) {
            constantChannels[a] = prepared(model.channels().get(a).operator());
        }
        negative.forEach((rate, loss) -> losses.add(rated(frame.turned(loss), rate)));
        unsquared.forEach(channel -> lossChannels.add(rated(frame.turned(channel.operator()), channel.rate())));
        probes.all()
                .forEach(probe -> observables.add(measuring.compile(
                        Generators.of(measuresTurnedBack ? probe.operator() : frame.turned(probe.operator())))));
    }

    /** K − iC/2. */
    static Operator linearPart(JumpProcess process) {
        return process.unraveling()
                .operator()
                .map(c -> process.effectiveHamiltonian().plus(c.times(new Complex(0, -0.5))))
                .orElse(process.effectiveHamiltonian());
    }

    private static boolean mayLeap(JumpProcess process, Accuracy accuracy) {
        return process.unraveling().form() == Unraveling.Form.CHANNELS
                && process.effectiveHamiltonian().isConstant()
                && process.timeline().segments() == 1
                && !process.mayBeNegative()
                && accuracy.maxStep() >= process.span();
    }

    private static @Nullable Leaps leaps(FramedDrift still, double[] times) {
        Operator k = still.effectiveHamiltonian();
        // Every jump ends a leap, so entries off the diagonal count only if they turn far between jumps.
        boolean rareJumps = Tuning.LEAP_RADIANS * still.decay() < still.norm();
        double frequency = Math.max(FramedDrift.spread(k) / 2, rareJumps ? still.norm() : 0);
        Storage generator = Generators.of(k).constant().times(0, -1);
        return Leaps.ofKets(generator, frequency, times, 1000);
    }

    /**
     * Long steps pay unless jumps keep cutting them short, and Bessel functions pay unless the space is tiny. A wide batch
     * of many terms would outgrow the caches.
     */
    private SeriesStepper.Kind series(boolean frequentJumps, boolean dense) {
        if (leaps != null) {
            return Leaps.SERIES;
        }
        if (dense) {
            return new SeriesStepper.Kind(true, Tuning.SHORT_SERIES + 2, false, true);
        }
        if (frequentJumps || layout.dimension() <= Tuning.TINY_SPACE) {
            return new SeriesStepper.Kind(
                    false,
                    frequentJumps ? Tuning.SHORT_SERIES : Tuning.MEDIUM_SERIES,
                    frequentJumps && !layout.weighted(),
                    false);
        }
        return new SeriesStepper.Kind(true, Tuning.terms(layout.dimension(), layout.lanes()));
    }

    /** Products with the whole batch pay if most lanes jump in a step, or if they are dense and so cheap for each lane. */
    private boolean paysToBatch(boolean frequentJumps) {
        List<Channel> all = process.model().channels();
        Predicate<Channel> dense = channel -> Generators.of(channel.operator()).isDense();
        return layout.isWide()
                && all.size() <= Tuning.BATCHED_CHANNELS
                && (frequentJumps || all.stream().anyMatch(dense));
    }

    /** Σ|γₐ|‖Lₐ‖² at the start. */
    private double loss() {
        double loss = 0;
        for (Channel channel : process.model().channels()) {
            loss += Math.abs(channel.rate().re(timeline.inside(0, timeline.edge(0))))
                    * Math.pow(process.model().timeline().normBound(channel.operator()), 2);
        }
        return loss;
    }

    /** A single entry needs no product, and one between the vectors of a basis would be dense. */
    private static @Nullable Product prepared(Operator operator) {
        Storage matrix = Generators.of(operator).constant();
        boolean plain = matrix instanceof Dyads dyads
                ? dyads.basis().isStandard() && dyads.entries() > 1
                : !(matrix instanceof Full);
        return operator.isConstant() && plain ? matrix.product() : null;
    }

    private Rated rated(Operator operator, Coefficient rate) {
        // Nearly Hermitian will not do: the small part could be all that acts on a state.
        boolean hermitian = operator.terms().stream()
                .allMatch(term -> term.coefficient().isReal()
                        && Matrices.storage(term.matrix()).isHermitian(0));
        return new Rated(compiler.compile(Generators.of(operator)), compiler.slot(Generators.of(rate)), hermitian);
    }
}
