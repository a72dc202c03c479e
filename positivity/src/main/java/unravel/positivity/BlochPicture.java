package unravel.positivity;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import unravel.positivity.bloch.BlochGenerator;
import unravel.positivity.bloch.Flow;
import unravel.positivity.bloch.Hull;
import unravel.positivity.bloch.Quadric;
import unravel.positivity.bloch.Vector;
import unravel.positivity.viability.Sweep;

/** A qubit's geometry, worked out when it is asked for. */
final class BlochPicture implements QubitGeometry {
    private final BlochGenerator generator;
    private final @Nullable Vector axis;
    private final @Nullable Sweep sweep;
    private final double noise;
    private @Nullable Flow flow;

    BlochPicture(BlochGenerator generator, @Nullable Vector axis, @Nullable Sweep sweep) {
        this.generator = generator;
        this.axis = axis;
        this.sweep = sweep;
        this.noise = generator.model().timeline().rateNoise();
    }

    @Override
    public double[][] rateForm(double time) {
        return rate(time).homogeneous();
    }

    @Override
    public double[][] hullForm(double time) {
        return new Hull(rate(time), noise).form().homogeneous();
    }

    @Override
    public double share(double time) {
        Quadric w = rate(time);
        return w.lowest() >= -noise ? 1 : w.share(-noise);
    }

    @Override
    public Optional<double[][]> map(double time) {
        Positivity.requireInSpan(generator.model(), time);
        return time <= flow().reached() ? Optional.of(flow().at(time).homogeneous()) : Optional.empty();
    }

    @Override
    public Optional<double[]> axis() {
        return Optional.ofNullable(axis).map(n -> new double[] {n.x(), n.y(), n.z()});
    }

    @Override
    public List<Interval> forbidden(double time) {
        Positivity.requireInSpan(generator.model(), time);
        return sweep == null ? List.of() : List.copyOf(sweep.forbidden(time));
    }

    private Quadric rate(double time) {
        Positivity.requireInSpan(generator.model(), time);
        return generator.at(time).rate();
    }

    private synchronized Flow flow() {
        if (flow == null) {
            flow = new Flow(generator, axis, 1e-10, generator.model().end(), AnalysisEffort.FULL.steps());
        }
        return flow;
    }
}
