package unravel.core.model.evaluate;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.api.Space;
import unravel.core.model.source.Place;

/** What an expression can see: the definitions above it, the indices of the loops around it, and its space. */
public final class Bindings {
    private record Index(String name, int value, @Nullable Index outer) {}

    final Scope scope;

    /** How many of the definitions are visible. */
    final int visible;

    /** Whether psi and jumped are. */
    final boolean seesState;

    /** The subsystem of the enclosing on(), or -1. */
    final int site;

    /** The product of the lengths of the enclosing loops. */
    private final long passes;

    private final @Nullable Index indices;

    Bindings(Scope scope, int visible, boolean seesState) {
        this(scope, visible, seesState, -1, 1, null);
    }

    private Bindings(Scope scope, int visible, boolean seesState, int site, long passes, @Nullable Index indices) {
        this.scope = scope;
        this.visible = visible;
        this.seesState = seesState;
        this.site = site;
        this.passes = passes;
        this.indices = indices;
    }

    /** Refuses a loop of this length here, before it starts, if it would go past the limit. */
    void requireRoom(long length, int limit, Place place) {
        if (passes * length > limit) {
            throw place.error("this loop may make at most " + limit + " passes, with those around it, but would make "
                    + passes * length + ". Shorten the range");
        }
    }

    /** The frame of one pass of a loop of this length. */
    Bindings with(String name, int value, long length) {
        return new Bindings(scope, visible, seesState, site, passes * length, new Index(name, value, indices));
    }

    /** The frame inside on(subsystem, ...). */
    Bindings on(int subsystem) {
        return new Bindings(scope, visible, seesState, subsystem, passes, indices);
    }

    @Nullable
    Integer index(String name) {
        for (Index index = indices; index != null; index = index.outer) {
            if (index.name.equals(name)) {
                return index.value;
            }
        }
        return null;
    }

    Space space() {
        return site < 0 ? scope.space() : Space.of(scope.space().levels(site));
    }

    /** The model's space if it has this dimension, and otherwise one subsystem that has. */
    Space spaceOf(int dimension) {
        return scope.space().dimension() == dimension ? scope.space() : Space.of(dimension);
    }

    /** The loop indices for a message, as in " (with k = 3)"; or nothing. */
    String described() {
        List<String> parts = new ArrayList<>();
        for (Index index = indices; index != null; index = index.outer) {
            parts.add(0, index.name + " = " + index.value);
        }
        return parts.isEmpty() ? "" : " (with " + String.join(", ", parts) + ")";
    }
}
