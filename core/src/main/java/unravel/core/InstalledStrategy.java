package unravel.core;

import java.util.List;
import unravel.api.Model;
import unravel.api.strategy.NegativeRates;
import unravel.api.strategy.Option;
import unravel.api.strategy.Options;

/** A strategy that a run can name. */
public interface InstalledStrategy {
    String id();

    String summary();

    List<Option> options();

    /** The policy when the settings name none. */
    NegativeRates negativeRates();

    /** The settings that the strategy proposes for this model. */
    List<Options> suggestions(Model model);

    /** The name of the jar, or the folder of classes, that provides it. */
    String source();
}
