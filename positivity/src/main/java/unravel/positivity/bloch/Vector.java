package unravel.positivity.bloch;

import unravel.api.Complex;
import unravel.api.InitialState;
import unravel.api.Ket;
import unravel.numerics.Figures;

/** A real vector of three components. As a Bloch vector it stands for ρ = (1 + r·σ)/2. */
public record Vector(double x, double y, double z) {
    public static final Vector ZERO = new Vector(0, 0, 0);
    public static final Vector X = new Vector(1, 0, 0);
    public static final Vector Y = new Vector(0, 1, 0);
    public static final Vector Z = new Vector(0, 0, 1);

    /** The Bloch vector of a qubit's state. */
    public static Vector of(InitialState state) {
        Vector sum = ZERO;
        for (InitialState.Component part : state.components()) {
            Ket psi = part.ket();
            Complex ground = new Complex(psi.re(0), psi.im(0));
            Complex excited = new Complex(psi.re(1), psi.im(1));
            Complex coherence = ground.times(excited.conjugate());
            sum = sum.plus(
                    part.probability(),
                    new Vector(2 * coherence.re(), 2 * coherence.im(), excited.absSquared() - ground.absSquared()));
        }
        return sum;
    }

    /** The pure state in this direction. */
    public Ket ket() {
        Vector r = unit();
        double larger = Math.sqrt((1 + Math.abs(r.z)) / 2);
        Complex smaller = new Complex(r.x, r.y).times(0.5 / larger);
        return r.z > 0 ? Ket.of(smaller, Complex.of(larger)) : Ket.of(Complex.of(larger), smaller.conjugate());
    }

    public double get(int index) {
        return index == 0 ? x : index == 1 ? y : z;
    }

    /** this + factor·other. */
    public Vector plus(double factor, Vector other) {
        return new Vector(x + factor * other.x, y + factor * other.y, z + factor * other.z);
    }

    public Vector times(double factor) {
        return new Vector(factor * x, factor * y, factor * z);
    }

    public double dot(Vector other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public Vector cross(Vector other) {
        return new Vector(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    public double length() {
        return Math.sqrt(dot(this));
    }

    /** The unit vector in this direction, or z for the zero vector. */
    public Vector unit() {
        double length = length();
        return length > 0 ? times(1 / length) : Z;
    }

    /** The part at right angles to a unit vector. */
    public Vector across(Vector axis) {
        return plus(-dot(axis), axis);
    }

    /** Some unit vector at right angles to this unit vector. */
    public Vector perpendicular() {
        return (Math.abs(x) < 0.7 ? X : Y).across(this).unit();
    }

    /** This vector turned about a unit vector. */
    Vector turned(Vector axis, double angle) {
        return plus(Math.cos(angle) - 1, across(axis)).plus(Math.sin(angle), axis.cross(this));
    }

    @Override
    public String toString() {
        return "(" + shown(x) + ", " + shown(y) + ", " + shown(z) + ")";
    }

    private static String shown(double component) {
        return Figures.brief(Math.rint(component * 1e6) / 1e6);
    }
}
