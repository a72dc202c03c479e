package unravel.strategies;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import unravel.api.CannotUnravelException;
import unravel.api.Complex;
import unravel.api.InvalidInputException;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.api.strategy.Options;

/** Reads the option {@code basis}. */
final class Bases {
    private Bases() {}

    static List<Ket> of(Options options, int dimension) {
        Optional<List<Ket>> given = options.kets("basis");
        if (given.isPresent()) {
            return orthonormal(given.get(), dimension);
        }
        String name = options.word("basis").orElse("z");
        if (name.equals("z")) {
            return IntStream.range(0, dimension)
                    .mapToObj(j -> Ket.basis(dimension, j))
                    .toList();
        }
        if (dimension != 2) {
            throw new CannotUnravelException("the basis " + name + " is a qubit's, but the model has " + dimension
                    + " levels. Try basis=z, or a list of kets.");
        }
        Complex phase = name.equals("x") ? Complex.ONE : new Complex(0, -1);
        return List.of(
                Ket.of(Complex.ONE, phase).normalised(),
                Ket.of(Complex.ONE, phase.times(-1)).normalised());
    }

    /** Normalises the kets, and removes overlaps that are no more than the rounding of typed digits. */
    private static List<Ket> orthonormal(List<Ket> kets, int dimension) {
        if (kets.size() != dimension) {
            throw new InvalidInputException("the option basis needs " + dimension + " kets, but has " + kets.size());
        }
        List<Ket> basis = new ArrayList<>();
        for (Ket ket : kets) {
            if (ket.dimension() != dimension || !(ket.normSquared() > 0 && Double.isFinite(ket.normSquared()))) {
                throw new InvalidInputException("ket " + (basis.size() + 1) + " of the option basis must have "
                        + dimension + " finite amplitudes, not all zero, but is " + ket);
            }
            KetBuffer next = new KetBuffer(dimension).set(ket).normalise();
            for (int j = 0; j < basis.size(); j++) {
                Complex overlap = basis.get(j).dot(next);
                if (overlap.abs() > 1e-6) {
                    throw new InvalidInputException("the option basis must be orthogonal, but kets " + (j + 1) + " and "
                            + (basis.size() + 1) + " have the overlap " + overlap);
                }
                next.add(-overlap.re(), -overlap.im(), basis.get(j));
            }
            basis.add(next.normalised());
        }
        return basis;
    }
}
