package unravel.api.strategy;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import unravel.api.Complex;
import unravel.api.InitialState;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.api.Operator;

/**
 * A strategy's choice of the rate operator R = J[P] + (|Φ⟩⟨ψ| + |ψ⟩⟨Φ|)/2 = Σ λₖ|φₖ⟩⟨φₖ|. Between jumps
 * dψ/dt = −iKψ − Φ/2, and ψ jumps to φₖ at the rate λₖ. Give either side, and the other follows. Immutable; the functions
 * in it are called from every thread.
 */
public final class Unraveling {
    /** How the choice was given. The engine has a kernel for each form, and the first three are the fastest. */
    public enum Form {
        CHANNELS,
        LINEAR,
        ORTHOGONAL,
        TRANSFORMATION,
        TARGETS
    }

    private final Form form;
    private final BiConsumer<Moment, KetBuffer> transformation;
    private final BiConsumer<Moment, Jumps> targets;
    private final @Nullable Operator operator;
    private final Extras extras;

    private record Extras(
            List<Ket> members,
            List<Double> breaks,
            @Nullable InitialState initial,
            String note,
            boolean positive) {}

    private Unraveling(
            Form form,
            BiConsumer<Moment, KetBuffer> transformation,
            BiConsumer<Moment, Jumps> targets,
            @Nullable Operator operator,
            Extras extras) {
        this.form = form;
        this.transformation = transformation;
        this.targets = targets;
        this.operator = operator;
        this.extras = extras;
    }

    private static Unraveling of(
            Form form,
            BiConsumer<Moment, KetBuffer> transformation,
            BiConsumer<Moment, Jumps> targets,
            @Nullable Operator operator) {
        return new Unraveling(
                form, transformation, targets, operator, new Extras(List.of(), List.of(), null, "", false));
    }

    /** Φ = 0, with jumps to Lₐψ at the rates γₐ‖Lₐψ‖². */
    public static Unraveling ofChannels() {
        return of(Form.CHANNELS, (at, phi) -> {}, Unraveling::channelJumps, null);
    }

    /** R = W, with jumps to its eigenvectors, which are orthogonal to ψ. */
    public static Unraveling orthogonal() {
        return of(Form.ORTHOGONAL, Unraveling::addJumpTermPart, (at, out) -> {}, null);
    }

    /** Φ = C(t)ψ, with jumps to the eigenvectors of R. */
    public static Unraveling ofOperator(Operator c) {
        return of(Form.LINEAR, (at, phi) -> c.apply(at.time(), at.psi(), phi), (at, out) -> {}, c);
    }

    /** Any Φ, written into a buffer that is zero on entry, with jumps to the eigenvectors of R. */
    public static Unraveling ofTransformation(BiConsumer<Moment, KetBuffer> phi) {
        return of(Form.TRANSFORMATION, phi, (at, out) -> {}, null);
    }

    /** Any targets and rates with Σ λₖ Q|φₖ⟩⟨φₖ|Q = W, added to a list that is empty on entry. */
    public static Unraveling ofTargets(BiConsumer<Moment, Jumps> jumps) {
        return of(Form.TARGETS, Unraveling::addJumpTermPart, jumps, null);
    }

    /** Names the states of a finite ensemble: the k-th is reported as occupation k. The engine finds them anyway. */
    public Unraveling withMembers(List<Ket> states) {
        List<Ket> members = states.stream().map(Ket::normalised).toList();
        return with(new Extras(members, extras.breaks, extras.initial, extras.note, extras.positive));
    }

    /** Declares times at which the choice jumps or has a kink. */
    public Unraveling withBreakPoints(double... times) {
        return with(new Extras(
                extras.members, Arrays.stream(times).boxed().toList(), extras.initial, extras.note, extras.positive));
    }

    /** Starts trajectories from another decomposition of the model's initial ρ. */
    public Unraveling withInitialState(InitialState decomposition) {
        return with(new Extras(extras.members, extras.breaks, decomposition, extras.note, extras.positive));
    }

    /** Adds a line for the user, such as a value that the strategy chose. */
    public Unraveling withNote(String line) {
        return with(new Extras(extras.members, extras.breaks, extras.initial, line, extras.positive));
    }

    /** Tells {@code auto} that no trajectory can meet a negative rate. The engine still watches for one. */
    public Unraveling provedPositive() {
        return with(new Extras(extras.members, extras.breaks, extras.initial, extras.note, true));
    }

    public boolean isProvedPositive() {
        return extras.positive;
    }

    public Form form() {
        return form;
    }

    /** C, for the form {@code LINEAR}. */
    public Optional<Operator> operator() {
        return Optional.ofNullable(operator);
    }

    public List<Ket> members() {
        return extras.members;
    }

    public double[] breakPoints() {
        return extras.breaks.stream().mapToDouble(Double::doubleValue).toArray();
    }

    public Optional<InitialState> initialState() {
        return Optional.ofNullable(extras.initial);
    }

    /** The line for the user, or an empty string. */
    public String note() {
        return extras.note;
    }

    /** Overwrites {@code out} with the jumps from this moment. */
    public void jumps(Moment at, Jumps out) {
        decompose(at, true, out);
    }

    /** As {@link #jumps}, but cheaper where the targets cost extra: they may be left zero. */
    public void rates(Moment at, Jumps out) {
        decompose(at, false, out);
    }

    /**
     * Overwrites {@code phi} with Φ. For given targets that is 2Xψ − ⟨ψ|X|ψ⟩ψ with X = R − J[P], and {@code jumps} is
     * overwritten with them; otherwise {@code jumps} is left alone.
     */
    public void transformation(Moment at, KetBuffer phi, Jumps jumps) {
        transformation.accept(at, phi.clear());
        if (form == Form.TARGETS) {
            jumps(at, jumps);
            for (int k = 0; k < jumps.size(); k++) {
                addRankOne(jumps.rate(k), jumps.target(k), at.psi(), phi);
            }
        }
    }

    private void decompose(Moment at, boolean withTargets, Jumps out) {
        out.clear();
        if (form == Form.CHANNELS || form == Form.TARGETS) {
            targets.accept(at, out);
            return;
        }
        RateOperator rateOperator = at.rateOperator();
        if (form != Form.ORTHOGONAL) {
            transformation.accept(at, rateOperator.phi().clear());
        }
        rateOperator.diagonalise(form == Form.ORTHOGONAL, withTargets, out);
    }

    private static void channelJumps(Moment at, Jumps out) {
        if (at.channelRates != null) {
            at.channelRates.addJumps(at, out);
            return;
        }
        for (int a = 0; a < at.channels(); a++) {
            double norm = at.image(a).normSquared();
            out.add(at.rate(a) * norm).add(norm > 0 ? 1 / Math.sqrt(norm) : 0, 0, at.image(a));
        }
    }

    private static void addJumpTermPart(Moment at, KetBuffer phi) {
        for (int a = 0; a < at.channels(); a++) {
            addRankOne(-at.rate(a), at.image(a), at.psi(), phi);
        }
    }

    /** Φ += 2Xψ − ⟨ψ|X|ψ⟩ψ for X = weight·|v⟩⟨v|. */
    private static void addRankOne(double weight, Ket v, Ket psi, KetBuffer phi) {
        Complex overlap = v.dot(psi);
        phi.add(2 * weight * overlap.re(), 2 * weight * overlap.im(), v).add(-weight * overlap.absSquared(), 0, psi);
    }

    private Unraveling with(Extras changed) {
        return new Unraveling(form, transformation, targets, operator, changed);
    }
}
