package unravel.core.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import unravel.api.Bath;
import unravel.api.Coefficient;
import unravel.api.InvalidInputException;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.message.FaultyPart;
import unravel.core.model.bath.BathFunction;
import unravel.core.model.evaluate.Bindings;
import unravel.core.model.evaluate.ExpressionCompiler;
import unravel.core.model.source.Yaml;
import unravel.core.model.syntax.Expression;

/** Evaluates the {@code baths} of a document and attaches them, giving the errors of their derivation a place. */
final class BathAssembly {
    private static final int MOST_BATHS = 10_000;

    private final ExpressionCompiler compiler;
    private final boolean longTime;
    private final List<Bath> baths = new ArrayList<>();

    /** The entry that each bath came from. */
    private final List<BathEntry> origins = new ArrayList<>();

    /** By their text. Baths that get the same instance share its integrals, or its eigenstates. */
    private final Map<List<Object>, BathFunction> functions = new HashMap<>();

    private final Map<List<Object>, Operator> references = new HashMap<>();

    /** With {@code longTime}, tcl2 becomes its limit, the Redfield equation. */
    BathAssembly(List<BathEntry> entries, ExpressionCompiler compiler, boolean longTime) {
        this.longTime = longTime;
        this.compiler = compiler;
        for (BathEntry entry : entries) {
            for (Bindings frame : compiler.passes(entry.ranges, MOST_BATHS)) {
                baths.add(bath(entry, frame));
                origins.add(entry);
            }
        }
    }

    Model attachTo(Model system) {
        try {
            return Baths.attach(system, baths);
        } catch (InvalidInputException e) {
            throw FaultyPart.of(e)
                    .map(part -> origins.get(Math.min(part.index(), origins.size() - 1))
                            .place(part.kind()))
                    .orElse(origins.get(0).written.place())
                    .locate(e);
        }
    }

    private Bath bath(BathEntry entry, Bindings frame) {
        Operator coupling = compiler.operator(entry.coupling, frame, "a coupling");
        String what = entry.isThermal() ? "a spectral density" : "a spectrum";
        BathFunction function = shared(
                functions,
                entry,
                entry.functionKey,
                entry.function,
                () -> new BathFunction(
                        tables -> compiler.frequencyFunction(entry.function, frame, what, entry.isThermal(), tables),
                        entry.isThermal()));
        Bath plain = entry.isThermal()
                ? withNumber(
                        entry.temperature, frame, "a temperature", t -> Bath.ofSpectralDensity(coupling, function, t))
                : Bath.ofSpectrum(coupling, function);
        String numbered = "bath " + (baths.size() + 1) + " (" + compiler.label(entry.coupling, frame) + ")";
        boolean limit = longTime && entry.approximation == Bath.Approximation.TCL2;
        Bath bath = plain.withName(entry.name == null ? numbered : entry.name)
                .withBreakPoints(function.breakPoints())
                .withApproximation(limit ? Bath.Approximation.REDFIELD : entry.approximation)
                .withLambShift(entry.lambShift);
        if (entry.secularCutoff != null) {
            bath = withNumber(entry.secularCutoff, frame, "a secular cut-off", bath::withSecularCutoff);
        }
        Expression reference = entry.reference;
        if (reference == null) {
            return bath;
        }
        Supplier<Operator> make = () -> compiler.operator(reference, frame, "a reference");
        return bath.withReference(shared(references, entry, "reference", reference, make));
    }

    /** The bath that is made with a real constant, which is 0 if absent. */
    private Bath withNumber(@Nullable Expression e, Bindings frame, String what, DoubleFunction<Bath> make) {
        if (e == null) {
            return make.apply(0);
        }
        Coefficient value = compiler.coefficient(e, frame, what);
        if (!value.isConstant() || !value.isReal()) {
            throw e.error(what + " must be a real constant, but "
                    + (value.isConstant() ? "is " + value.at(0) : "depends on t"));
        }
        return e.place().locating(() -> make.apply(value.re(0)));
    }

    private static <T> T shared(
            Map<List<Object>, T> known, BathEntry entry, String key, Expression e, Supplier<T> make) {
        if (entry.ranges.stream().anyMatch(range -> e.mentions(range.name()))) {
            return make.get();
        }
        Object text =
                entry.written.get(key) instanceof Yaml.Text line ? line.value().strip() : entry;
        return known.computeIfAbsent(List.of(key, text), absent -> make.get());
    }
}
