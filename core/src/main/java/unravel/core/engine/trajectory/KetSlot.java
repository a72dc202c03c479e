package unravel.core.engine.trajectory;

import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.numerics.dense.Dense;
import unravel.numerics.step.Batch;

/** One ket, through which states pass between a lane and the code that takes kets. One thread owns it. */
final class KetSlot {
    final Dense column;
    final KetBuffer ket;

    KetSlot(int dimension) {
        column = new Dense(dimension, 1);
        ket = KetBuffer.over(column.re(), column.im());
    }

    /** Becomes a lane's state. */
    KetBuffer read(Batch batch, int lane) {
        batch.read(lane, column);
        return ket;
    }

    /** Becomes ψ, and sets a lane to that. */
    void write(Batch batch, int lane, Ket psi) {
        ket.set(psi);
        batch.write(lane, column);
    }
}
