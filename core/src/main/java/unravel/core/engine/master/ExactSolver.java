package unravel.core.engine.master;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ObjIntConsumer;
import unravel.api.InvalidInputException;
import unravel.api.Matrix;
import unravel.api.MatrixBuilder;
import unravel.api.Model;
import unravel.api.analysis.Propagator;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.api.message.Task;
import unravel.api.numerics.Figures;
import unravel.api.numerics.Ode;
import unravel.core.dynamics.Amplification;
import unravel.core.engine.Meter;
import unravel.core.integrate.Accuracy;
import unravel.core.statistics.Probes;
import unravel.core.statistics.Tally;

/** Solves the master equation for ρ(t), a thousand times more closely than trajectories are integrated. */
public final class ExactSolver implements Propagator {
    /** The integrator's stages and states, and ρ at an output time. */
    private static final int COPIES = 22;

    @Override
    public List<Matrix> evolve(Model model) {
        int dimension = model.dimension();
        requireMemory(dimension, COPIES + 2L * model.times().length);
        List<Matrix> states = new ArrayList<>();
        integrate(model, Accuracy.DEFAULT, (rho, k) -> {
            MatrixBuilder builder = Matrix.builder(dimension);
            for (int j = 0; j < dimension * dimension; j++) {
                builder.add(j / dimension, j % dimension, rho[2 * j], rho[2 * j + 1]);
            }
            states.add(builder.build());
        });
        return states;
    }

    /** The exact means, as a tally of one trajectory without scatter. */
    public Tally solve(Model model, Probes probes, Accuracy accuracy, boolean states, Meter meter) {

        double[] times = model.times();
        int dimension = model.dimension();
        requireMemory(dimension, COPIES + (states ? times.length : 0));
        Tally tally = new Tally(times.length, probes.series(), 0, states ? dimension : 0);
        tally.trajectories = 1;
        tally.samples = 1;
        integrate(model, accuracy, (rho, k) -> {
            for (Probes.Probe probe : probes.all()) {
                probe.operator().at(times[k]).forEach((j, l, re, im) -> {
                    int entry = 2 * (l * dimension + j);
                    tally.mean[k][probe.series()] += re * rho[entry] - im * rho[entry + 1];
                    if (probe.complex()) {
                        tally.mean[k][probe.series() + 1] += re * rho[entry + 1] + im * rho[entry];
                    }
                });
            }
            System.arraycopy(rho, 0, tally.states[k], 0, tally.states[k].length);
            tally.addMembers(k, 1, 1, 0);
            meter.check();
            meter.progress((times[k] - model.start()) / (model.end() - model.start()));
        });
        return tally;
    }

    /** Where errors can be amplified, a second solution with other steps must confirm the first. */
    private static void integrate(Model model, Accuracy accuracy, ObjIntConsumer<double[]> output) {
        Amplification amplification = new Amplification(model, model.timeline());
        double tolerance = accuracy.tolerance() / 1000;
        if (!amplification.matters()) {
            follow(model, tolerance, time -> accuracy.maxStep(), output);
            return;
        }
        double[] times = model.times();
        double[] first = new double[times.length];
        DoubleUnaryOperator longest =
                time -> amplification.longestStep(model.timeline().segmentAt(time), 0.2, accuracy);
        follow(model, tolerance, longest, (rho, k) -> first[k] = digest(rho));
        follow(model, tolerance / 100, time -> 0.7 * longest.applyAsDouble(time), (rho, k) -> {
            double size = Math.max(1, Arrays.stream(rho).map(Math::abs).max().orElse(1));
            if (!(Math.abs(digest(rho) - first[k]) <= 10 * accuracy.tolerance() * size)) {
                throw Message.of("by t = " + Figures.brief(times[k])
                                + " the negative rates amplify rounding errors so much that the exact solution cannot be"
                                + " trusted")
                        .remedy("Choose an earlier last time, or a larger {}", Setting.TOLERANCE)
                        .invalidInput();
            }
            output.accept(rho, k);
        });
    }

    /** A generic linear function of ρ. */
    private static double digest(double[] rho) {
        SplittableRandom weights = new SplittableRandom(1);
        double sum = 0;
        for (double entry : rho) {
            sum += entry * weights.nextDouble(-1, 1);
        }
        return sum;
    }

    private static void follow(
            Model model, double tolerance, DoubleUnaryOperator longest, ObjIntConsumer<double[]> output) {
        int dimension = model.dimension();
        double[] rho = new double[2 * dimension * dimension];
        model.initial().density().forEach((j, l, re, im) -> {
            rho[2 * (j * dimension + l)] = re;
            rho[2 * (j * dimension + l) + 1] = im;
        });
        Ode ode = new Ode(new Liouvillian(model), model.timeline(), tolerance, model.start(), rho);
        double[] times = model.times();
        output.accept(rho, 0);
        for (int k = 1; k < times.length; k++) {
            try {
                while (ode.time() < times[k]) {
                    ode.maxStep(longest.applyAsDouble(ode.time())).step(model.end());
                }
            } catch (ArithmeticException singular) {
                throw new InvalidInputException(
                        "the master equation cannot be integrated past t = " + Figures.brief(ode.time())
                                + ": its solution diverges there, or changes over 1e8 times faster than the time span",
                        singular);
            }
            ode.interpolate(times[k], rho);
            output.accept(rho, k);
        }
    }

    private static void requireMemory(int dimension, long copies) {
        double needed = 16.0 * dimension * dimension * (double) copies;
        double heap = (double) Runtime.getRuntime().maxMemory();
        if (dimension > 16_384 || needed > 0.8 * heap) {
            throw Message.of("the exact solution in " + dimension + " dimensions needs "
                            + Figures.brief(Math.ceil(needed / 1e6)) + " MB, but the heap has " + Math.round(heap / 1e6)
                            + " MB")
                    .remedy("Trajectories need far less: use {} without {}", Task.RUN, Setting.EXACT)
                    .invalidInput();
        }
    }
}
