package unravel.core.engine.reverse;

import unravel.api.CannotUnravelException;
import unravel.api.Ket;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.core.process.JumpProcess;
import unravel.numerics.Figures;

/** How a run with reverse jumps falls into independent ensembles, and what it says when one cannot go on. */
public final class Ensembles {
    /** Fewer would give rough error bars; more, and so smaller, would run empty too soon. */
    static final int COUNT = 32;

    private final long trajectories;

    public Ensembles(long trajectories) {
        if (trajectories < COUNT) {
            throw Message.of("reverse jumps take their error bars from " + COUNT + " ensembles, so N = " + trajectories
                            + " is too small")
                    .trying(Setting.TRAJECTORIES.is(10_000))
                    .cannotUnravel();
        }
        this.trajectories = trajectories;
    }

    /** The sizes differ by one at most, and every 32 of them add up to the first run's N. */
    public long firstIndex(long block) {
        return block * (trajectories / COUNT) + block * (trajectories % COUNT) / COUNT;
    }

    public long size(long block) {
        return firstIndex(block + 1) - firstIndex(block);
    }

    public static CannotUnravelException unoccupied(JumpProcess process, double time, Ket target) {
        return Message.of(process.name() + " needs a reverse jump at t = " + Figures.brief(time) + " from the state "
                        + target + ", which nobody occupies")
                .trying(Setting.AUTO, Setting.WEIGHTS)
                .cannotUnravel();
    }

    public static CannotUnravelException tooSmall(JumpProcess process, double time, long size) {
        return Message.of("N is too small for the reverse jumps of " + process.name()
                        + ": in an ensemble of " + size + " members, a state that they need ran empty at t = "
                        + Figures.brief(time))
                .remedy("Try a larger {}, or {}.", Setting.TRAJECTORIES, Setting.WEIGHTS)
                .cannotUnravel();
    }
}
