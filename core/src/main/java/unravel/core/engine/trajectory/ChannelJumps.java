package unravel.core.engine.trajectory;

import java.util.SplittableRandom;
import unravel.numerics.step.Batch;

/** The jumps ψ → Lₐψ, made without a list of all their targets. One thread owns it. */
interface ChannelJumps {
    /** Comes once after a step in which some lane is due to jump. */
    default void prepare(Batch ends) {}

    /** Overwrites a lane with the target of one of its jumps, and returns the channel; or −1 if none has a rate. */
    int jump(int lane, SplittableRandom random, Batch ends);
}
