package unravel.core.model.evaluate;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.api.Space;
import unravel.core.model.scalar.Scalar;
import unravel.core.model.scalar.Value;
import unravel.core.model.source.Place;

/**
 * What an expression can see: the definitions above it, the loop indices and arguments around it, and its space.
 *
 * @param visible how many of the definitions are visible
 * @param seesState whether psi and jumped are
 * @param site the subsystem of the enclosing on(), or -1
 * @param passes the product of the lengths of the enclosing loops
 */
public record Bindings(
        Scope scope,
        int visible,
        boolean seesState,
        int site,
        long passes,
        @Nullable Local locals,
        @Nullable TableArgument tableArgument) {
    record Local(String name, Value value, @Nullable Local outer) {}

    /** Where a table is read, if not at the time. It is null where that is open to doubt. */
    record TableArgument(@Nullable Scalar value) {}

    Bindings(Scope scope, int visible, boolean seesState) {
        this(scope, visible, seesState, -1, 1, null, null);
    }

    /** Refuses a loop of this length here, before it starts, if it would go past the limit. */
    void requireRoom(long length, int limit, Place place) {
        if (passes * length > limit) {
            throw place.error("this loop may make at most " + limit + " passes, with those around it, but would make "
                    + passes * length + ". Shorten the range");
        }
    }

    /** One pass of a loop of this length. */
    Bindings with(String name, int value, long length) {
        Local index = new Local(name, Scalar.of(value), locals);
        return new Bindings(scope, visible, seesState, site, passes * length, index, tableArgument);
    }

    Bindings with(String name, Value argument) {
        return new Bindings(scope, visible, seesState, site, passes, new Local(name, argument, locals), tableArgument);
    }

    /** The body of a function that is called from here, and that sees this many definitions. */
    Bindings inFunction(int definitions) {
        return new Bindings(scope, definitions, false, site, passes, null, tableArgument);
    }

    Bindings readingTablesAt(@Nullable Scalar argument) {
        return new Bindings(scope, visible, seesState, site, passes, locals, new TableArgument(argument));
    }

    /** The inside of on(subsystem, ...). */
    Bindings on(int subsystem) {
        return new Bindings(scope, visible, seesState, subsystem, passes, locals, tableArgument);
    }

    /** The value of a loop index or an argument. */
    @Nullable
    Value local(String name) {
        for (Local local = locals; local != null; local = local.outer) {
            if (local.name.equals(name)) {
                return local.value;
            }
        }
        return null;
    }

    List<String> localNames() {
        List<String> names = new ArrayList<>();
        for (Local local = locals; local != null; local = local.outer) {
            names.add(local.name);
        }
        return names;
    }

    Space space() {
        return site < 0 ? scope.space() : Space.of(scope.space().levels(site));
    }

    /** The model's space if it has this dimension, and otherwise one subsystem that has. */
    Space spaceOf(int dimension) {
        return scope.space().dimension() == dimension ? scope.space() : Space.of(dimension);
    }

    /** The indices and constant arguments for a message, as in " (with k = 3)"; or nothing. */
    String described() {
        List<String> parts = new ArrayList<>();
        for (Local local = locals; local != null; local = local.outer) {
            if (local.value instanceof Scalar x && x.shape == null) {
                parts.add(0, local.name + " = " + x.scale);
            }
        }
        return parts.isEmpty() ? "" : " (with " + String.join(", ", parts) + ")";
    }
}
