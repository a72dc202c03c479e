package unravel.api.equation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import unravel.api.Complex;
import unravel.api.InvalidInputException;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.api.Matrix;
import unravel.api.Operator;
import unravel.api.Timeline;
import unravel.numerics.Figures;

/**
 * Tells a Hermitian operator that was rounded, to single precision or to four digits, from one that is not Hermitian.
 *
 * <p>Smallness is not enough: a loss or a forgotten conjugate may be a millionth of an optical frequency in the same
 * matrix. So an entry must agree with its mirror image to its own four digits, or else differ by an amount that is
 * small beside the largest entry and also too small to act in the time given.
 */
public final class Rounding {
    /** A few units in the fourth digit. */
    public static final double FEW_DIGITS = 5e-4;

    /** What a calculation in single precision leaves where a zero belongs, beside the largest entry. */
    private static final double SINGLE_PRECISION = 2e-5;

    /** In a larger space the note on an observable is not worth a pass over its entries. */
    private static final int MAX_OBSERVED = 4096;

    private static final double EXACT = 1e-10;
    private static final double NO_EFFECT = 1e-2;

    /** The largest ‖(A − A†)v‖/‖v‖ for a generic v, and when it is reached. */
    private record Defect(double size, double time) {}

    private Rounding() {}

    /**
     * A itself if it is Hermitian all along the timeline, or (A + A†)/2 with a note if it is so but for rounding.
     *
     * @param what the operator's name in the note or the error
     * @param remedy how the error ends
     * @throws InvalidInputException if it is not Hermitian
     */
    public static Operator hermitian(
            Operator a, Timeline timeline, String what, String remedy, Consumer<String> notes) {
        return isHermitianByTerms(a)
                ? a
                : repaired(a, timeline.samples(64), timeline.normBound(a), what, remedy, notes);
    }

    /** The same for a finite matrix that acts for this long: 0 if it is not a frequency. */
    public static Matrix hermitian(Matrix a, double duration, String what, String remedy, Consumer<String> notes) {
        return a.isHermitian()
                ? a
                : repaired(Operator.of(a), new double[] {0, duration}, a.normBound(), what, remedy, notes)
                        .at(0);
    }

    private static Operator repaired(
            Operator a, double[] times, double norm, String what, String remedy, Consumer<String> notes) {
        Defect defect = defect(a, times);
        if (defect.size <= EXACT * norm) {
            return a;
        }
        double duration = times[times.length - 1] - times[0];
        Optional<String> noise = noise(a, defect, norm, duration);
        if (noise.isEmpty()) {
            throw new InvalidInputException(what + " must be Hermitian, but is not"
                    + (a.isConstant() ? "" : " at t = " + Figures.brief(defect.time)) + ". " + remedy);
        }
        notes.accept(what + noise.get() + ". Its Hermitian part is used");
        return a.plus(a.dagger()).times(0.5);
    }

    /** A note for an observable that is Hermitian but for rounding. The real part of ⟨A⟩ needs no repair. */
    public static Optional<String> ofObservable(Operator a, double[] times, String what) {
        if (a.dimension() > MAX_OBSERVED || isHermitianByTerms(a)) {
            return Optional.empty();
        }
        int count = Math.min(64, times.length);
        double[] some = new double[count];
        Arrays.setAll(some, k -> times[k * (times.length - 1) / (count - 1)]);
        Defect defect = defect(a, some);
        double norm = a.at(defect.time).normBound();
        return defect.size <= EXACT * norm
                ? Optional.empty()
                : noise(a, defect, norm, 0)
                        .map(noise -> what + noise + ". The real part of its mean is that of its Hermitian part, "
                                + "and the imaginary part is noise");
    }

    /** Whether each term is Hermitian by itself. */
    public static boolean isHermitianByTerms(Operator a) {
        return a.terms().stream()
                .allMatch(term -> term.coefficient().isReal() && term.matrix().isHermitian());
    }

    /** A product with a generic vector shows a matrix that is not zero, at a cost linear in its entries. */
    private static Defect defect(Operator a, double[] times) {
        Operator skew = a.minus(a.dagger());
        SplittableRandom random = new SplittableRandom(1);
        KetBuffer probe = new KetBuffer(a.dimension());
        for (int j = 0; j < a.dimension(); j++) {
            probe.set(j, random.nextDouble() - 0.5, random.nextDouble() - 0.5);
        }
        List<Operator.Term> terms = skew.terms();
        List<Ket> images =
                terms.stream().map(term -> term.matrix().times(probe)).toList();
        KetBuffer sum = new KetBuffer(a.dimension());
        double length = probe.normSquared();
        Defect worst = new Defect(0, times[0]);
        for (int sample = 0; sample < (skew.isConstant() ? 1 : times.length); sample++) {
            sum.clear();
            for (int k = 0; k < images.size(); k++) {
                Complex factor = terms.get(k).coefficient().at(times[sample]);
                sum.add(factor.re(), factor.im(), images.get(k));
            }
            double size = Math.sqrt(sum.normSquared() / length);
            worst = Double.compare(size, worst.size) > 0 ? new Defect(size, times[sample]) : worst;
        }
        return worst;
    }

    /** The words for the difference between A and A†, if rounding explains it. */
    private static Optional<String> noise(Operator a, Defect defect, double norm, double duration) {
        if (!(defect.size <= 10 * FEW_DIGITS * norm)) {
            return Optional.empty();
        }
        Matrix matrix = a.at(defect.time);
        double[] largest = new double[1];
        matrix.forEach((row, column, re, im) -> largest[0] = Math.max(largest[0], Math.abs(re) + Math.abs(im)));
        double[] worst = new double[1];
        Matrix adjoint = matrix.dagger();
        matrix.forEach((row, column, re, im) -> {
            Complex mirror = adjoint.get(row, column);
            double difference = Math.abs(re - mirror.re()) + Math.abs(im - mirror.im());
            double shared = row == column ? 0 : Math.abs(re) + Math.abs(im);
            double floor = (difference <= shared / 2 ? FEW_DIGITS : SINGLE_PRECISION) * largest[0];
            boolean explained =
                    difference <= FEW_DIGITS * shared || (difference <= floor && difference * duration <= NO_EFFECT);
            worst[0] = Math.max(worst[0], explained ? difference : Double.NaN);
        });
        return Double.isNaN(worst[0])
                ? Optional.empty()
                : Optional.of(" is Hermitian only to " + Figures.brief(worst[0] / largest[0])
                        + " of its largest entry, which looks like rounding");
    }
}
