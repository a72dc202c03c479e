package unravel.core.engine.rank;

import java.util.Arrays;
import unravel.api.Operator;
import unravel.api.Timeline;
import unravel.api.message.Cause;
import unravel.api.message.Message;
import unravel.api.numerics.Dense;
import unravel.api.numerics.Figures;
import unravel.api.numerics.Ode;
import unravel.core.integrate.Accuracy;

/**
 * The drift by any K(t), with a Runge–Kutta method in the frame that turns with the energies E on its constant diagonal.
 * So a laboratory frame does not set the step unless the couplings are far from resonance.
 */
final class IntegratedDrift implements BlockDrift {
    private final Operator generator;
    private final double[] energies;
    private final Timeline timeline;
    private final Accuracy accuracy;
    private final double firstStep;

    /** {@code speed} is about how fast states change in that frame. */
    IntegratedDrift(Operator generator, double[] energies, double speed, Timeline timeline, Accuracy accuracy) {
        this.generator = generator;
        this.energies = energies;
        this.timeline = timeline;
        this.accuracy = accuracy;
        this.firstStep = Math.min(accuracy.maxStep(), 2 / speed);
    }

    @Override
    public Dense advance(Dense states, double from, double to, Work work) {
        if (!(to > from)) {
            return states;
        }
        int size = states.size();
        double[] packed = Arrays.copyOf(states.re(), 2 * size);
        System.arraycopy(states.im(), 0, packed, size, size);
        Dense turned = new Dense(states.rows(), states.columns());
        Ode.Field field = (time, y, slope) -> evaluate(time, from, y, slope, turned, work);
        Ode ode = new Ode(field, timeline, accuracy.tolerance(), from, packed).proposing(firstStep);
        try {
            ode.maxStep(accuracy.maxStep()).advanceTo(to);
        } catch (ArithmeticException stuck) {
            throw Message.of("a replica cannot get past t = {}: {}", Figures.brief(ode.time()), Message.of(stuck))
                    .because(Cause.SINGULAR)
                    .cannotUnravel(stuck);
        }
        turn(phases(to - from), ode.state(), turned);
        return turned;
    }

    /** y′ = −i·exp(iEs)(K − E)exp(−iEs)·y, at the time s after {@code from}. */
    private void evaluate(double time, double from, double[] y, double[] slope, Dense turned, Work work) {
        double[] phases = phases(time - from);
        turn(phases, y, turned);
        Dense image = Operators.apply(generator, time, turned, work);
        int size = turned.size();
        for (int j = 0, k = 0; j < energies.length; j++) {
            double cos = phases[2 * j];
            double sin = phases[2 * j + 1];
            for (int end = k + turned.columns(); k < end; k++) {
                double re = image.im()[k] - energies[j] * turned.im()[k];
                double im = energies[j] * turned.re()[k] - image.re()[k];
                slope[k] = cos * re - sin * im;
                slope[size + k] = cos * im + sin * re;
            }
        }
        work.loops(6.0 * size + 20.0 * energies.length);
    }

    /** The cosine and sine of each Es in turn. */
    private double[] phases(double elapsed) {
        double[] phases = new double[2 * energies.length];
        for (int j = 0; j < energies.length; j++) {
            phases[2 * j] = Math.cos(energies[j] * elapsed);
            phases[2 * j + 1] = Math.sin(energies[j] * elapsed);
        }
        return phases;
    }

    /** Overwrites {@code out} with exp(−iEs)·y. */
    private void turn(double[] phases, double[] y, Dense out) {
        int size = out.size();
        for (int j = 0, k = 0; j < energies.length; j++) {
            double cos = phases[2 * j];
            double sin = phases[2 * j + 1];
            for (int end = k + out.columns(); k < end; k++) {
                out.re()[k] = cos * y[k] + sin * y[size + k];
                out.im()[k] = cos * y[size + k] - sin * y[k];
            }
        }
    }
}
