package unravel.core.model.bath;

import unravel.api.InvalidInputException;
import unravel.api.numerics.Figures;

/** Refuses a derivation that the heap cannot hold, before it is begun. */
final class Room {
    private Room() {}

    static void require(double bytes, String what, String remedy) {
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes > 0.9 * (double) heap) {
            throw new InvalidInputException(what + " needs at least " + Figures.brief(Math.ceil(bytes / 0x1p20))
                    + " MB of memory, but the heap has " + (heap >> 20) + " MB. " + remedy + ", or raise -Xmx");
        }
    }
}
