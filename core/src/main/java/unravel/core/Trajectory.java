package unravel.core;

import java.util.List;
import java.util.Map;
import unravel.api.Ket;

/** The whole record of one trajectory. Arrays run over the output times, and are copies. */
public interface Trajectory {
    /** One jump. */
    interface Jump {
        double time();

        /** Its place in the strategy's list of jumps: the channel, or the target. */
        int index();

        /** The channel's name, or a word on the target. */
        String label();

        /** Whether its rate was negative. */
        boolean negative();
    }

    /** ⟨ψ|A|ψ⟩ for each observable, without the weight, as the mean of a series. */
    Map<String, Series> observables();

    double[] weights();

    /** [time][x, y, z] for a qubit; otherwise empty. */
    double[][] bloch();

    List<Jump> jumps();

    /** The unit vector at each output time, if {@link Settings#withKeptKets} asked for those. */
    default List<Ket> kets() {
        return List.of();
    }
}
