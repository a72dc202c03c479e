package unravel.core.process;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import unravel.api.Complex;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.api.strategy.Jumps;
import unravel.api.strategy.Moment;
import unravel.api.strategy.Unraveling;
import unravel.numerics.dense.Columns;

/** Evaluates a jump process at one state. Scratch space for one thread: what it returns lasts until the next call. */
public final class JumpEvaluator {
    public final JumpProcess process;
    private final Unraveling unraveling;
    private final Moment moment;
    private final Jumps jumps;
    private final KetBuffer state;
    private final KetBuffer phi;
    private final KetBuffer drift;

    public JumpEvaluator(JumpProcess process) {
        int dimension = process.model().dimension();
        this.process = process;
        this.unraveling = process.unraveling();
        this.moment = new Moment(process.model());
        this.jumps = new Jumps(dimension);
        this.state = new KetBuffer(dimension);
        this.phi = new KetBuffer(dimension);
        this.drift = new KetBuffer(dimension);
    }

    /** Moves to the direction of ψ. */
    public JumpEvaluator at(double time, Ket psi, boolean jumped) {
        moment.set(time, psi, jumped);
        return this;
    }

    /** Moves to the state whose real and imaginary parts alternate in {@code y} from {@code offset} on. */
    public JumpEvaluator at(double time, double[] y, int offset, boolean jumped) {
        for (int j = 0; j < state.dimension(); j++) {
            state.set(j, y[offset + 2 * j], y[offset + 2 * j + 1]);
        }
        return at(time, state, jumped);
    }

    /** Writes a ket in the form that {@link #at(double, double[], int, boolean)} reads. */
    public static void store(Ket psi, double[] y, int offset) {
        for (int j = 0; j < psi.dimension(); j++) {
            y[offset + 2 * j] = psi.re(j);
            y[offset + 2 * j + 1] = psi.im(j);
        }
    }

    /** The unit vector. */
    public Ket psi() {
        return moment.psi();
    }

    /** Φ. */
    public KetBuffer transformation() {
        unraveling.transformation(moment, phi, jumps);
        return phi;
    }

    /** −iKψ − Φ/2. */
    public KetBuffer drift() {
        process.effectiveHamiltonian().apply(moment.time(), psi(), drift);
        return transformation().scale(-0.5).add(0, -1, drift);
    }

    /** The part of the drift that is orthogonal to ψ: it keeps the norm, and does not turn the phase. */
    public KetBuffer motion() {
        KetBuffer motion = drift();
        Complex along = psi().dot(motion);
        return motion.add(-along.re(), -along.im(), psi());
    }

    /** Moves to a state of {@code y}, and writes its {@link #motion} to the same places of {@code slope}. */
    public void storeMotion(double time, double[] y, int offset, boolean jumped, double[] slope) {
        store(at(time, y, offset, jumped).motion(), slope, offset);
    }

    /**
     * Gives a state of {@code y} the length 1, which its motion takes for granted. Otherwise an integrator's error in the
     * length becomes one in every frequency, and the error of a phase grows with the square of the time.
     */
    public static void normalise(double[] y, int offset, int dimension) {
        double squared = 0;
        for (int j = offset; j < offset + 2 * dimension; j++) {
            squared += y[j] * y[j];
        }
        double factor = 1 / Math.sqrt(squared);
        for (int j = offset; j < offset + 2 * dimension; j++) {
            y[j] *= factor;
        }
    }

    public Jumps jumps() {
        unraveling.jumps(moment, jumps);
        return jumps;
    }

    /** The jumps, perhaps without their targets. */
    public Jumps rates() {
        unraveling.rates(moment, jumps);
        return jumps;
    }

    /** Σ|λ| over the negative rates. It follows a call of {@link #transformation}, whose work it reuses. */
    public double negativePart() {
        Jumps known = unraveling.form() == Unraveling.Form.TARGETS ? jumps : rates();
        double sum = 0;
        for (int k = 0; k < known.size(); k++) {
            sum += Math.max(0, -known.rate(k));
        }
        return sum;
    }

    /** The rates that were last evaluated. */
    public Jumps known() {
        return jumps;
    }

    /** The lowest of these rates, if it is negative beyond rounding. */
    public @Nullable NegativeRate negativeRate(Jumps known) {
        int lowest = -1;
        for (int k = 0; k < known.size(); k++) {
            if (!Double.isFinite(known.rate(k))) {
                throw process.singular(moment.time());
            }
            if (known.rate(k) < (lowest < 0 ? -process.timeline().rateNoise() : known.rate(lowest))) {
                lowest = k;
            }
        }
        // At a sharp peak of the rates, rounding is larger than on average.
        return lowest < 0 || known.rate(lowest) > -1e-14 * totalRate(known)
                ? null
                : new NegativeRate(moment.time(), psi().copy(), lowest, known.rate(lowest));
    }

    /** Σ|λ|. */
    public static double totalRate(Jumps known) {
        double total = 0;
        for (int k = 0; k < known.size(); k++) {
            total += Math.abs(known.rate(k));
        }
        return total;
    }

    /** One of the jumps, with a probability proportional to |λ|; or −1 if all rates are zero. */
    public static int pick(Jumps known, SplittableRandom random) {
        double[] rates = new double[known.size()];
        Arrays.setAll(rates, known::rate);
        return pick(rates, random);
    }

    /** The same among these rates. */
    public static int pick(double[] rates, SplittableRandom random) {
        double left = random.nextDouble() * Columns.mass(rates);
        int picked = -1;
        for (int k = 0; k < rates.length && left >= 0; k++) {
            if (rates[k] != 0) {
                picked = k;
                left -= Math.abs(rates[k]);
            }
        }
        return picked;
    }
}
