package unravel.api;

import unravel.numerics.Figures;

/** The number re + i·im. */
public record Complex(double re, double im) {
    public static final Complex ZERO = new Complex(0, 0);
    public static final Complex ONE = new Complex(1, 0);
    public static final Complex I = new Complex(0, 1);

    public static Complex of(double re) {
        return new Complex(re, 0);
    }

    public Complex plus(Complex other) {
        return new Complex(re + other.re, im + other.im);
    }

    public Complex minus(Complex other) {
        return new Complex(re - other.re, im - other.im);
    }

    public Complex times(Complex other) {
        return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    public Complex times(double factor) {
        return new Complex(re * factor, im * factor);
    }

    public Complex conjugate() {
        return new Complex(re, -im);
    }

    public double abs() {
        return Math.hypot(re, im);
    }

    /** |z|². */
    public double absSquared() {
        return re * re + im * im;
    }

    @Override
    public String toString() {
        if (im == 0) {
            return Figures.brief(re);
        }
        String imaginary = Figures.brief(im) + "i";
        return re == 0 ? imaginary : Figures.brief(re) + (im < 0 ? "" : "+") + imaginary;
    }
}
