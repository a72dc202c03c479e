package org.example.homodyne;

import java.util.List;
import unravel.api.KetBuffer;
import unravel.api.strategy.Context;
import unravel.api.strategy.Option;
import unravel.api.strategy.Strategy;
import unravel.api.strategy.Unraveling;

/**
 * Counts photons after mixing each channel's output with a local oscillator β: ψ jumps to (Lₐ + β)ψ at the rate
 * γₐ‖(Lₐ + β)ψ‖². β = 0 is direct detection, and a large β gives the many small jumps of homodyne detection.
 */
public final class Homodyne implements Strategy {
    @Override
    public String id() {
        return "homodyne";
    }

    @Override
    public String summary() {
        return "Photon counting with a local oscillator";
    }

    @Override
    public List<Option> options() {
        return List.of(Option.optional("beta", Option.Kind.NUMBER, "the oscillator's amplitude; 1 by default"));
    }

    @Override
    public Unraveling unravel(Context context) {
        double beta = context.options().number("beta").orElse(1.0);
        return Unraveling.ofTargets((at, jumps) -> {
            KetBuffer target = new KetBuffer(at.psi().dimension());
            for (int a = 0; a < at.channels(); a++) {
                double intensity =
                        target.set(at.image(a)).add(beta, 0, at.psi()).normSquared();
                jumps.add(at.rate(a) * intensity, target.normalise());
            }
        });
    }
}
