package unravel.core.process;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import unravel.api.CannotUnravelException;
import unravel.api.Complex;
import unravel.api.InitialState;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.Timeline;
import unravel.api.equation.Models;
import unravel.api.message.Cause;
import unravel.api.message.Message;
import unravel.api.strategy.Unraveling;
import unravel.core.frame.FramedDrift;
import unravel.core.statistics.Streams;
import unravel.numerics.Cancellation;
import unravel.numerics.Figures;
import unravel.numerics.step.Accuracy;
import unravel.numerics.step.Ode;

/**
 * An unraveling applied to a model. Immutable.
 *
 * @param name the strategy, as messages call it
 * @param effectiveHamiltonian K, up to a real multiple of the identity
 * @param timeline the model's, with the unraveling's own break points
 */
public record JumpProcess(
        String name,
        Model model,
        Unraveling unraveling,
        Operator effectiveHamiltonian,
        Timeline timeline,
        InitialState initial,
        Amplification amplification) {

    public static JumpProcess of(String name, Model model, Unraveling unraveling, Operator effectiveHamiltonian) {
        Operator extra = unraveling.operator().orElse(Operator.zero(model.dimension()));
        Timeline timeline = model.timeline().refined(extra, unraveling.breakPoints());
        InitialState initial = unraveling.initialState().orElse(model.initial());
        if (unraveling.initialState().isPresent()) {
            Ket probe = Streams.ket(model.dimension(), Streams.of(0, 0));
            if (applied(initial, probe)
                            .plus(applied(model.initial(), probe).times(-1))
                            .normSquared()
                    > 1e-16) {
                throw new CannotUnravelException(name + " starts from a mixture that is not the model's initial state");
            }
        }
        Amplification amplification = new Amplification(model.channels(), timeline);
        return new JumpProcess(name, model, unraveling, effectiveHamiltonian, timeline, initial, amplification);
    }

    /** K, less an offset that all the energies on its diagonal share: that would only turn the global phase. */
    public static Operator effectiveHamiltonian(Model model) {
        Operator k = model.effectiveHamiltonian();
        DoubleSummaryStatistics energies =
                Arrays.stream(FramedDrift.energies(k)).summaryStatistics();
        double offset = Math.max(0, energies.getMin()) + Math.min(0, energies.getMax());
        return offset == 0 ? k : k.minus(model.space().identity().times(offset));
    }

    /** The same process on the timeline of another frame. */
    public JumpProcess on(Timeline other) {
        Timeline cut = other.refined(Operator.zero(model.dimension()), unraveling.breakPoints());
        return new JumpProcess(
                name, model, unraveling, effectiveHamiltonian, cut, initial, new Amplification(model.channels(), cut));
    }

    /** Whether the jump rates are no more negative than the γₐ‖Lₐψ‖² are, as with Φ = 0 and with R = W. */
    public boolean isBoundedByChannels() {
        return unraveling.form() == Unraveling.Form.CHANNELS || unraveling.form() == Unraveling.Form.ORTHOGONAL;
    }

    /** Whether a jump rate can be negative in this segment. */
    public boolean mayBeNegative(int segment) {
        return !isBoundedByChannels() || timeline.hasNegativeRate(segment);
    }

    public boolean mayBeNegative() {
        return IntStream.range(0, timeline.segments()).anyMatch(this::mayBeNegative);
    }

    /** The longest step of a state vector in this segment. */
    public double longestStep(int segment, Accuracy accuracy) {
        return amplification.longestStep(segment, 0.5, accuracy);
    }

    /** The longest next step of an integration. */
    public double longestStep(Ode ode, Accuracy accuracy) {
        return longestStep(timeline.segmentAt(ode.time()), accuracy);
    }

    /** An equation of this process, from a copy of {@code y} at this time. */
    public Ode ode(Ode.Field field, double tolerance, double time, double[] y) {
        return new Ode(field, Models.segments(timeline), tolerance, time, y);
    }

    /**
     * Takes one step of an equation of this process, no further than {@code limit}, unless the thread is interrupted.
     *
     * @throws CannotUnravelException if no step is small enough
     */
    public void step(Ode ode, double limit, double longest) {
        Cancellation.check(() -> false);
        try {
            ode.maxStep(longest).step(limit);
        } catch (ArithmeticException stuck) {
            throw Message.of("{} cannot get past t = {}: {}", name, Figures.brief(ode.time()), Message.of(stuck))
                    .because(Cause.SINGULAR)
                    .cannotUnravel(stuck);
        }
    }

    /** About how many steps an integration takes. */
    public double expectedSteps() {
        return 10 + timeline.segments() + 2 * timeline.normBound(effectiveHamiltonian) * span();
    }

    public double span() {
        return model.end() - model.start();
    }

    /** What a record or a message calls a jump. */
    public String label(int jump) {
        return unraveling.form() == Unraveling.Form.CHANNELS
                ? model.channels().get(jump).name()
                : "target " + jump;
    }

    /** The refusal when no step is small enough. */
    public CannotUnravelException singular(double time) {
        return Message.of(
                        name + " cannot get past t = " + Figures.brief(time)
                                + ": its drift or its jump rate is singular or noisy there, or over 1e8 times faster than the time span")
                .because(Cause.SINGULAR)
                .cannotUnravel();
    }

    private static Ket applied(InitialState rho, Ket probe) {
        KetBuffer image = new KetBuffer(probe.dimension());
        for (InitialState.Component part : rho.components()) {
            Complex overlap = part.ket().dot(probe).times(part.probability());
            image.add(overlap.re(), overlap.im(), part.ket());
        }
        return image;
    }
}
