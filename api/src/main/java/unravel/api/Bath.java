package unravel.api;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import unravel.numerics.Figures;

/**
 * A bath with the spectrum S(ω), coupled through a Hermitian A. To second order it adds LρA − ALρ + h.c. to the master
 * equation, with Lₘₙ = Aₘₙ Γ(Eₙ − Eₘ) between eigenstates of H and Re Γ(ω, ∞) = S(ω)/2. A positive ω is energy given to
 * the bath. Immutable; {@code unravel.core.model.Baths} attaches baths to a model.
 *
 * <p>Baths that are given the same instance of a function share its integrals. The function must be pure.
 */
public final class Bath {
    /** The master equation that is derived. */
    public enum Approximation {
        /** Γ(ω, ∞). */
        REDFIELD,
        /** The same for each gap by itself, which is of Lindblad form. */
        SECULAR,
        /** Γ(ω, t − t₀), from the model's first time. */
        TCL2
    }

    private final Operator coupling;
    private final DoubleUnaryOperator function;
    private final OptionalDouble temperature;
    private String name = "";
    private double[] breakPoints = {};
    private Approximation approximation = Approximation.REDFIELD;
    private boolean lambShift;
    private OptionalDouble secularCutoff = OptionalDouble.empty();
    private @Nullable Operator reference;

    private Bath(Operator coupling, DoubleUnaryOperator function, OptionalDouble temperature) {
        this.coupling = coupling;
        this.function = function;
        this.temperature = temperature;
    }

    /** A thermal bath, by its J(ω) for ω &gt; 0: S(ω) = 2 sign(ω) J(|ω|) (n(ω) + 1), with n(ω) = 1/(e^{ω/T} − 1). */
    public static Bath ofSpectralDensity(Operator coupling, DoubleUnaryOperator density, double temperature) {
        return new Bath(coupling, density, notNegative("a temperature", temperature));
    }

    /** A bath by its S(ω) for all ω. */
    public static Bath ofSpectrum(Operator coupling, DoubleUnaryOperator spectrum) {
        return new Bath(coupling, spectrum, OptionalDouble.empty());
    }

    /** With the name by which channels and reports refer to it. */
    public Bath withName(String label) {
        return changed(copy -> copy.name = label);
    }

    /** With the frequencies at which its function jumps or has a kink. Others are found too, but more slowly. */
    public Bath withBreakPoints(double... frequencies) {
        return changed(copy -> copy.breakPoints = frequencies.clone());
    }

    /** The default is {@code REDFIELD}. */
    public Bath withApproximation(Approximation kind) {
        return changed(copy -> copy.approximation = kind);
    }

    /** Whether Γ keeps its imaginary part. By default it does not. */
    public Bath withLambShift(boolean kept) {
        return changed(copy -> copy.lambShift = kept);
    }

    /** Drops the terms of a Redfield equation whose two gaps differ by this many times the smallest gap of H, or more. */
    public Bath withSecularCutoff(double cutoff) {
        return changed(copy -> copy.secularCutoff = notNegative("a secular cut-off", cutoff));
    }

    /** With the constant Hamiltonian whose eigenstates it sees. A model whose own H depends on time needs one. */
    public Bath withReference(Operator hamiltonian) {
        return changed(copy -> copy.reference = hamiltonian);
    }

    /** The name, or an empty string. */
    public String name() {
        return name;
    }

    public Operator coupling() {
        return coupling;
    }

    /** J if there is a {@link #temperature}, and otherwise S. */
    public DoubleUnaryOperator function() {
        return function;
    }

    public OptionalDouble temperature() {
        return temperature;
    }

    public double[] breakPoints() {
        return breakPoints.clone();
    }

    public Approximation approximation() {
        return approximation;
    }

    public boolean hasLambShift() {
        return lambShift;
    }

    public OptionalDouble secularCutoff() {
        return secularCutoff;
    }

    public Optional<Operator> reference() {
        return Optional.ofNullable(reference);
    }

    private Bath changed(Consumer<Bath> change) {
        Bath copy = new Bath(coupling, function, temperature);
        copy.name = name;
        copy.breakPoints = breakPoints;
        copy.approximation = approximation;
        copy.lambShift = lambShift;
        copy.secularCutoff = secularCutoff;
        copy.reference = reference;
        change.accept(copy);
        return copy;
    }

    private static OptionalDouble notNegative(String what, double value) {
        if (!(value >= 0 && Double.isFinite(value))) {
            throw new InvalidInputException(
                    what + " must be finite and must not be negative, but is " + Figures.brief(value));
        }
        return OptionalDouble.of(value + 0.0);
    }
}
