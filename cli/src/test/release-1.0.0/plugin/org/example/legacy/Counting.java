package org.example.legacy;

import unravel.api.KetBuffer;
import unravel.api.strategy.Jumps;
import unravel.api.strategy.Moment;
import unravel.api.strategy.TargetStrategy;

/** ψ jumps to (Lₐ + 1)ψ. */
public final class Counting extends TargetStrategy {
    @Override
    public String id() {
        return "counting";
    }

    @Override
    public String summary() {
        return "Photon counting with a local oscillator";
    }

    @Override
    protected void jumps(Moment at, Jumps out) {
        KetBuffer target = new KetBuffer(at.psi().dimension());
        for (int a = 0; a < at.channels(); a++) {
            double intensity = target.set(at.image(a)).add(1, 0, at.psi()).normSquared();
            out.add(at.rate(a) * intensity, target.normalise());
        }
    }
}
