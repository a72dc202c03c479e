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
import unravel.api.Matrix;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.Timeline;
import unravel.api.storage.LocalSum;
import unravel.api.storage.Matrices;
import unravel.api.storage.Storage;
import unravel.api.strategy.Unraveling;
import unravel.core.dynamics.Amplification;
import unravel.core.dynamics.JumpProcess;
import unravel.core.dynamics.Picture;
import unravel.core.dynamics.RotatingFrame;
import unravel.core.integrate.Accuracy;
import unravel.core.integrate.Leaps;
import unravel.core.integrate.SeriesStepper;
import unravel.core.integrate.TaylorStepper;
import unravel.core.linalg.BatchOperator;
import unravel.core.linalg.EntryList;
import unravel.core.linalg.Layout;
import unravel.core.linalg.OperatorCompiler;
import unravel.core.linalg.kernel.Kernel;
import unravel.core.statistics.Probes;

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

    /** By channel: the entries of an operator that is constant and has only a few. */
    final @Nullable EntryList[] smallChannels;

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
        this.measuresTurnedBack = Picture.hasManyJumps(model);
        Operator original = linearPart(given);
        List<List<Operator>> jumps = followed.map(List::of).toList();
        List<Operator> measured = measuresTurnedBack
                ? List.of()
                : probes.all().stream().map(Probes.Probe::operator).toList();
        Picture steady = layout.isWide() && mayLeap(given, accuracy)
                ? Picture.steady(model, given.timeline(), original, jumps, measured)
                : null;
        this.leaps = steady != null && steady.frame().isStill() ? leaps(steady, layout, model.times()) : null;
        Picture picture = steady != null && leaps != null
                ? steady
                : Picture.best(model, given.timeline(), original, jumps, measured);
        Operator k = picture.effectiveHamiltonian();
        this.frame = picture.frame();
        this.process = frame.isStill() ? given : given.on(picture.timeline());
        this.timeline = process.timeline();
        this.outputs = model.times().length;
        this.probes = probes;
        this.accuracy = accuracy;
        this.layout = layout;
        this.compiler = new OperatorCompiler(layout, timeline);
        this.measuring = OperatorCompiler.direct(layout);
        this.generator = compiler.compile(k, new Complex(0, -1));
        this.norm = picture.norm();

        boolean frequentJumps = linear && k.isConstant() && loss() > 0.25 * norm;
        this.series = linear && k.isConstant() ? series(frequentJumps, isDense(k)) : null;
        int drives = generator.varying().stream()
                .mapToInt(term -> term.real() ? 1 : 2)
                .sum();
        this.driven = linear && drives > 0 && drives <= TaylorStepper.MOST_DRIVES && layout.dimension() > 16;
        this.jumpsByChannel = form == Unraveling.Form.CHANNELS && (layout.weighted() || !process.mayBeNegative());
        this.batchedJumps = jumpsByChannel && frame.isStill() && paysToBatch(frequentJumps);
        if (form == Unraveling.Form.ORTHOGONAL || batchedJumps) {
            for (Channel channel : model.channels()) {
                channels.add(
                        rated(frame.turnedTogether(List.of(channel.operator())).get(0), channel.rate()));
            }
        }
        this.smallChannels = new EntryList[model.channels().size()];
        for (int a = 0; jumpsByChannel && a < smallChannels.length; a++) {
            smallChannels[a] = fewEntries(model.channels().get(a).operator());
        }
        negative.forEach((rate, loss) -> losses.add(rated(frame.turned(loss), rate)));
        unsquared.forEach(channel -> lossChannels.add(rated(frame.turned(channel.operator()), channel.rate())));
        probes.all()
                .forEach(probe -> observables.add(measuring.compile(
                        measuresTurnedBack ? probe.operator() : frame.turned(probe.operator()), Complex.ONE)));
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

    private static @Nullable Leaps leaps(Picture still, Layout layout, double[] times) {
        Operator k = still.effectiveHamiltonian();
        // Every jump ends a leap, so entries off the diagonal count only if they turn far between jumps.
        boolean rareJumps = Leaps.FEWEST_RADIANS * still.decay() < still.norm();
        double frequency = Math.max(Picture.spread(k) / 2, rareJumps ? still.norm() : 0);
        Matrix generator = k.at(times[0]).times(new Complex(0, -1));
        return Leaps.ifWorthwhile(
                        () -> generator, layout, frequency, generator.entries(), layout::dimension, times, 1000)
                .orElse(null);
    }

    static boolean isDense(Operator operator) {
        return operator.terms().stream().anyMatch(term -> Kernel.isForBlas(Matrices.storage(term.matrix())));
    }

    /**
     * Long steps pay unless jumps keep cutting them short, and Bessel functions pay unless the space is tiny. A wide batch
     * of many terms would outgrow the caches.
     */
    private SeriesStepper.Kind series(boolean frequentJumps, boolean dense) {
        if (leaps != null) {
            return Leaps.SERIES;
        }
        if (frequentJumps || layout.dimension() <= 16) {
            return new SeriesStepper.Kind(false, frequentJumps ? 12 : 21, frequentJumps && !layout.weighted());
        }
        int terms = dense || layout.isWide() ? 18 : layout.lanes() > 1 || layout.dimension() > 1 << 16 ? 24 : 36;
        return new SeriesStepper.Kind(true, terms, false);
    }

    /** Products with the whole batch pay if most lanes jump in a step, or if they are dense and so cheap for each lane. */
    private boolean paysToBatch(boolean frequentJumps) {
        List<Channel> all = process.model().channels();
        return (frequentJumps && layout.isWide() && all.size() <= 4)
                || (all.size() <= 16 && all.stream().anyMatch(channel -> isDense(channel.operator())));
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

    private static @Nullable EntryList fewEntries(Operator operator) {
        if (!operator.isConstant() || operator.terms().isEmpty()) {
            return null;
        }
        Storage storage = Matrices.storage(operator.terms().get(0).matrix());
        return storage.bytes() <= 32L * operator.dimension()
                        && !(storage instanceof LocalSum)
                        && storage.entries() <= operator.dimension()
                ? new EntryList(operator)
                : null;
    }

    private Rated rated(Operator operator, Coefficient rate) {
        // Nearly Hermitian will not do: the small part could be all that acts on a state.
        boolean hermitian = operator.terms().stream()
                .allMatch(term -> term.coefficient().isReal()
                        && Matrices.storage(term.matrix()).isHermitian(0));
        return new Rated(compiler.compile(operator, Complex.ONE), compiler.slot(rate), hermitian);
    }
}
