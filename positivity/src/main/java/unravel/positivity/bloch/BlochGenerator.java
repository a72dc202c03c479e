package unravel.positivity.bloch;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.api.Channel;
import unravel.api.Coefficient;
import unravel.api.Complex;
import unravel.api.Matrix;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.Timeline;
import unravel.positivity.Interval;
import unravel.positivity.scan.Windows;

/** A qubit's master equation as dr/dt = Sr + b + ω × r with a symmetric S. This form does not depend on the channels. */
public final class BlochGenerator {
    /**
     * The generator at one time.
     *
     * @param damping S and b
     * @param rotation ω
     */
    public record Value(Affine damping, Vector rotation) {
        public static final Value ZERO = new Value(Affine.ZERO, Vector.ZERO);

        /** With one more channel, whose operator has these four entries, row by row. */
        public Value withChannel(double rate, Complex... entries) {
            return plus(rate, Pauli.of(entries).dissipator());
        }

        private Value plus(double rate, Value unit) {
            return new Value(
                    new Affine(
                            damping.x().plus(rate, unit.damping.x()),
                            damping.y().plus(rate, unit.damping.y()),
                            damping.z().plus(rate, unit.damping.z()),
                            damping.shift().plus(rate, unit.damping.shift())),
                    rotation.plus(rate, unit.rotation));
        }

        /** w = −(1/4) d|r|²/dt. */
        public Quadric rate() {
            return new Quadric(damping.times(-0.5).withShift(damping.shift().times(-0.25)), 0);
        }
    }

    /** The matrix scalar + (re + i·im)·σ. */
    private record Pauli(Complex scalar, Vector re, Vector im) {
        static final Pauli ZERO = new Pauli(Complex.ZERO, Vector.ZERO, Vector.ZERO);

        static Pauli of(Matrix m) {
            return of(m.get(0, 0), m.get(0, 1), m.get(1, 0), m.get(1, 1));
        }

        /** From the four entries, row by row. */
        static Pauli of(Complex... m) {
            Complex x = m[1].plus(m[2]).times(0.5);
            Complex y = m[1].minus(m[2]).times(new Complex(0, -0.5));
            Complex z = m[3].minus(m[0]).times(0.5);
            return new Pauli(
                    m[0].plus(m[3]).times(0.5), new Vector(x.re(), y.re(), z.re()), new Vector(x.im(), y.im(), z.im()));
        }

        Pauli plus(Complex factor, Pauli other) {
            return new Pauli(
                    scalar.plus(factor.times(other.scalar)),
                    re.plus(factor.re(), other.re).plus(-factor.im(), other.im),
                    im.plus(factor.re(), other.im).plus(factor.im(), other.re));
        }

        /** The dissipator of this jump operator at the rate 1. Its scalar part acts as a Hamiltonian. */
        Value dissipator() {
            Affine damping = Affine.ZERO
                    .plusOuter(2, re)
                    .plusOuter(2, im)
                    .plusIdentity(-2 * (re.dot(re) + im.dot(im)))
                    .withShift(re.cross(im).times(4));
            return new Value(damping, re.times(2 * scalar.im()).plus(-2 * scalar.re(), im));
        }
    }

    /** An operator as Σ fₖ(t)·Pauliₖ. */
    private record Expansion(List<Operator.Term> terms, List<Pauli> matrices) {
        static Expansion of(Operator operator) {
            List<Pauli> matrices = new ArrayList<>();
            for (Operator.Term term : operator.terms()) {
                matrices.add(Pauli.of(term.matrix()));
            }
            return new Expansion(operator.terms(), matrices);
        }

        Pauli at(double time) {
            Pauli sum = Pauli.ZERO;
            for (int k = 0; k < matrices.size(); k++) {
                sum = sum.plus(terms.get(k).coefficient().at(time), matrices.get(k));
            }
            return sum;
        }
    }

    /** A channel, with its dissipator worked out once if its operator is constant. */
    private record Part(
            Coefficient rate, Expansion operator, @Nullable Value fixed) {}

    private final Model model;
    private final Expansion hamiltonian;
    private final List<Part> parts = new ArrayList<>();

    public BlochGenerator(Model model) {
        this.model = model;
        this.hamiltonian = Expansion.of(model.hamiltonian());
        for (Channel channel : model.channels()) {
            Expansion operator = Expansion.of(channel.operator());
            Value fixed =
                    channel.operator().isConstant() ? operator.at(model.start()).dissipator() : null;
            parts.add(new Part(channel.rate(), operator, fixed));
        }
    }

    public Model model() {
        return model;
    }

    /** The times, among these, at which w is negative somewhere on the sphere. */
    public List<Interval> violations(List<Interval> within) {
        Timeline timeline = model.timeline();
        return new Windows(timeline, 64, 1e-12).below(time -> at(time).rate().lowest(), -timeline.rateNoise(), within);
    }

    public Value at(double time) {
        Value sum = new Value(Affine.ZERO, hamiltonian.at(time).re.times(2));
        for (Part part : parts) {
            sum = sum.plus(
                    part.rate.re(time),
                    part.fixed != null ? part.fixed : part.operator.at(time).dissipator());
        }
        return sum;
    }
}
