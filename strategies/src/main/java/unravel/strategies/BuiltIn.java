package unravel.strategies;

import java.util.List;
import unravel.api.strategy.Option;
import unravel.api.strategy.Strategy;

/** What a built-in strategy says of itself. */
abstract class BuiltIn implements Strategy {
    private final String id;
    private final String summary;
    private final List<Option> options;

    BuiltIn(String id, String summary, Option... options) {
        this.id = id;
        this.summary = summary;
        this.options = List.of(options);
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public String summary() {
        return summary;
    }

    @Override
    public List<Option> options() {
        return options;
    }
}
