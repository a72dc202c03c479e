package unravel.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import unravel.api.equation.Rounding;
import unravel.numerics.Figures;
import unravel.numerics.dense.HermitianEigen;

/** ρ = Σ pₖ|ψₖ⟩⟨ψₖ|, with unit vectors and probabilities that add up to 1. Each trajectory starts from one ψₖ. */
public final class InitialState {
    /** One pₖ and ψₖ. */
    public record Component(double probability, Ket ket) {}

    private static final int MAX_SUPPORT = 2048;
    private static final double ROUNDING = 1e-10;

    private final List<Component> components;

    /** What was repaired. */
    final List<String> notes;

    private InitialState(List<Component> components, List<String> notes) {
        this.notes = List.copyOf(notes);
        this.components = List.copyOf(components);
    }

    /** The pure state ψ/‖ψ‖. */
    public static InitialState of(Ket psi) {
        return mixture(List.of(new Component(1, psi)));
    }

    /** The mixture of these kets, which need not be orthogonal. Kets and probabilities are normalised. */
    public static InitialState mixture(List<Component> parts) {
        double total = parts.stream().mapToDouble(Component::probability).sum();
        List<Component> normalised = new ArrayList<>();
        for (Component part : parts) {
            double norm = part.ket.normSquared();
            if (!(norm > 0 && Double.isFinite(norm)) || !(part.probability >= 0)) {
                throw new InvalidInputException("the initial state cannot be normalised: it has a ket of the length "
                        + Figures.brief(Math.sqrt(norm)) + ". Give a finite state that is not zero");
            }
            parts.get(0).ket.requireDimension(part.ket.dimension());
            if (part.probability > 0) {
                normalised.add(new Component(part.probability / total, part.ket.normalised()));
            }
        }
        if (!(total > 0 && Double.isFinite(total))) {
            throw new InvalidInputException("the initial state cannot be normalised: its trace is "
                    + Figures.brief(total) + ". Give a finite state that is not zero");
        }
        return new InitialState(normalised, List.of());
    }

    /**
     * The density operator ρ/tr ρ, as the mixture of its eigenvectors. What rounding has left of a part that is not
     * Hermitian, or not positive, is removed, and the model notes it.
     */
    public static InitialState of(Matrix given) {
        if (!Double.isFinite(given.normBound())) {
            throw new InvalidInputException("an initial density operator must be finite and Hermitian, but is not");
        }
        List<String> notes = new ArrayList<>();
        String remedy = "Give each entry above the diagonal its conjugate below";
        Matrix rho = Rounding.hermitian(given, 0, "the initial density operator", remedy, notes::add);
        int dimension = rho.dimension();
        BitSet occupied = new BitSet();
        rho.forEach((row, column, re, im) -> occupied.set(row));
        int[] support = occupied.stream().toArray();
        if (support.length > MAX_SUPPORT
                || 32L * support.length * dimension > Runtime.getRuntime().maxMemory()) {
            throw new InvalidInputException("an initial density operator may occupy at most " + MAX_SUPPORT
                    + " levels, and its eigenvectors must fit in the heap, but it occupies " + support.length
                    + ". Give a ket");
        }
        HermitianEigen eigen = new HermitianEigen().reset(support.length);
        rho.forEach((row, column, re, im) -> {
            int l = Arrays.binarySearch(support, column);
            if (l >= 0) {
                eigen.add(Arrays.binarySearch(support, row), l, re, im);
            }
        });
        eigen.solve(true);
        double size = rho.normBound();
        if (support.length > 0 && eigen.value(0) < -ROUNDING * size) {
            notes.add(negativePart(eigen, support.length));
        }
        List<Component> parts = new ArrayList<>();
        for (int k = support.length - 1; k >= 0; k--) {
            if (eigen.value(k) > 1e-14 * size) {
                KetBuffer ket = new KetBuffer(dimension);
                for (int j = 0; j < support.length; j++) {
                    ket.set(support[j], eigen.vectorRe(k, j), eigen.vectorIm(k, j));
                }
                parts.add(new Component(eigen.value(k), ket));
            }
        }
        return new InitialState(mixture(parts).components, notes);
    }

    /** The note on negative eigenvalues. Refuses more negative weight than rounding explains. */
    private static String negativePart(HermitianEigen eigen, int count) {
        double trace = 0;
        double negative = 0;
        for (int k = 0; k < count; k++) {
            trace += eigen.value(k);
            negative -= Math.min(0, eigen.value(k));
        }
        String lowest = "has the eigenvalue " + Figures.brief(eigen.value(0));
        if (negative > Rounding.FEW_DIGITS * trace) {
            throw new InvalidInputException("an initial density operator must be positive, but " + lowest
                    + ". If that comes from rounding, give more digits");
        }
        return "the initial density operator " + lowest + ", which looks like rounding. Its negative part is left out";
    }

    public List<Component> components() {
        return components;
    }

    public int dimension() {
        return components.get(0).ket.dimension();
    }

    /** ρ itself, which may have d² entries. */
    public Matrix density() {
        Matrix rho = Matrix.zero(dimension());
        for (Component part : components) {
            rho = rho.plus(Matrix.outer(part.ket.times(part.probability), part.ket));
        }
        return rho;
    }
}
