package unravel.positivity;

import unravel.numerics.Figures;

/** A range of times, or of heights along an axis of the Bloch sphere. */
public record Interval(double from, double to) {
    @Override
    public String toString() {
        return "(" + Figures.brief(from) + ", " + Figures.brief(to) + ")";
    }
}
