package unravel.core.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import unravel.api.Channel;
import unravel.api.Coefficient;
import unravel.api.CrossTerm;
import unravel.api.InvalidInputException;
import unravel.api.Model;
import unravel.api.ModelBuilder;
import unravel.api.Operator;
import unravel.api.Space;
import unravel.api.equation.Models;
import unravel.api.message.FaultyPart;
import unravel.core.model.data.DataFiles;
import unravel.core.model.evaluate.Bindings;
import unravel.core.model.evaluate.ExpressionCompiler;
import unravel.core.model.evaluate.Scope;
import unravel.core.model.source.Limits;
import unravel.core.model.source.Place;
import unravel.core.model.syntax.Expression;
import unravel.core.process.Periods;
import unravel.numerics.Errand;

/** Evaluates a document's sections and hands them to the model's builder, whose errors it gives their places. */
final class Assembly {
    private final Document document;
    private final Scope scope;
    final ExpressionCompiler compiler;
    private final Space space;
    private final double[] times;

    /** The paths of the files that the model itself reads. */
    final Set<String> modelFiles;

    /** The entry that each channel of the model came from. */
    private final List<Document.ChannelEntry> origins = new ArrayList<>();

    /** The entry of each cross term, by its name. */
    private final Map<String, Document.ChannelEntry> crossOrigins = new HashMap<>();

    final Model model;
    final Quantities quantities;

    /** The whole model is built at once, so that nothing compiled later can change what it reads or marks. */
    Assembly(Document document, Scope scope, DataFiles files, boolean longTime) {
        this.document = document;
        this.scope = scope;
        this.compiler = new ExpressionCompiler(scope);
        try {
            this.space = Grids.space(document.dims, compiler);
            scope.setSpace(space);
            this.times = Grids.TIMES.read(document.times, compiler);
            Quantities grids = document.quantities.grids(compiler);
            // A period is checked by comparing the first two.
            scope.setSpan(
                    times[0],
                    Math.max(
                            times[times.length - 1],
                            times[0] + 2 * grids.period().orElse(0)));
            Model coupled = build(files, longTime);
            this.model = withFlows(coupled);
            this.quantities = document.quantities.completed(grids, document.sourceNames(), space, compiler);
            Expression period = document.quantities.period;
            if (period != null) {
                period.place()
                        .locating(() -> Periods.require(
                                Models.uncoupled(coupled), grids.period().orElseThrow()));
            }
        } catch (OutOfMemoryError e) {
            // The estimates catch most of these first. All that was allocated here is garbage again by now.
            throw document.dims.error(Limits.beyondHeap("the model"));
        }
        modelFiles = scope.filesRead();
    }

    /** The observables that need the whole equation take the places that were kept for them. */
    private Model withFlows(Model coupled) {
        scope.setFlows(new Scope.Flows() {
            @Override
            public Set<String> names() {
                return document.sourceNames();
            }

            @Override
            public Operator of(Expression operator, Bindings frame, String name) {
                return Flows.of(coupled, compiler.operator(operator, frame, "the first argument of flow()"), name);
            }
        });
        scope.evaluateDefinitions();
        Map<String, Operator> observables = new LinkedHashMap<>(coupled.observables());
        document.observables.forEach((name, e) -> {
            if (scope.needsFlows(e)) {
                observables.put(name, compiler.operator(e, scope.top(), "an observable"));
            }
        });
        return Models.observing(coupled, observables);
    }

    private Model build(DataFiles files, boolean longTime) {
        long values = (long) times.length * document.observables.size();
        if (values > Limits.OUTPUT_VALUES) {
            throw document.times.error("a result may have at most " + Limits.OUTPUT_VALUES
                    + " values, but the times and observables make " + values + ". Use fewer of either");
        }
        List<List<Bindings>> passes = passes();
        scope.evaluateDefinitions();
        ModelBuilder builder = Model.builder(space).name(document.title).times(times);
        Place place = document.initial.place();
        try {
            builder.initial(compiler.initial(document.initial, times[0]));
            if (document.hamiltonian != null) {
                place = document.hamiltonian.place();
                builder.hamiltonian(compiler.operator(document.hamiltonian, scope.top(), "the Hamiltonian"));
            }
            for (int k = 0; k < passes.size(); k++) {
                Document.ChannelEntry entry = document.channels.get(k);
                place = entry.operator().place();
                for (Bindings frame : passes.get(k)) {
                    add(builder, entry, frame);
                }
            }
            for (Map.Entry<String, Expression> observable : document.observables.entrySet()) {
                place = observable.getValue().place();
                Expression e = observable.getValue();
                builder.observe(
                        observable.getKey(),
                        scope.needsFlows(e)
                                ? Operator.zero(space.dimension())
                                : compiler.operator(e, scope.top(), "an observable"));
            }
        } catch (InvalidInputException e) {
            throw place.locate(e);
        }
        BathAssembly baths = new BathAssembly(document.baths, compiler, longTime);
        scope.filesRead().forEach(path -> files.notes(path).forEach(builder::note));
        scope.oscillators().forEach(builder::oscillator);
        Model system;
        try {
            system = builder.build();
        } catch (InvalidInputException e) {
            throw FaultyPart.of(e)
                    .map(this::written)
                    .map(Expression::place)
                    .orElse(document.dims.place())
                    .locate(e);
        }
        return Errand.doing("deriving the equation from the baths", () -> baths.attachTo(system));
    }

    /** The passes of every entry's loops. They are counted before any operator is made. */
    private List<List<Bindings>> passes() {
        List<List<Bindings>> passes = new ArrayList<>();
        long count = 0;
        for (Document.ChannelEntry entry : document.channels) {
            List<Bindings> frames = compiler.passes(entry.ranges(), Limits.CHANNELS);
            count += frames.size();
            if (count > Limits.CHANNELS) {
                throw entry.error("a model may have at most " + Limits.CHANNELS + " channels, but this makes " + count
                        + ". Shorten the ranges");
            }
            if (8.0 * count * space.dimension() > Runtime.getRuntime().maxMemory()) {
                throw entry.error(Limits.beyondHeap("a model with " + count + " channels of this dimension"));
            }
            passes.add(frames);
        }
        return passes;
    }

    private void add(ModelBuilder builder, Document.ChannelEntry entry, Bindings frame) {
        Operator operator = compiler.jumpOperator(entry.operator(), frame);
        Coefficient rate = entry.rate() == null ? Coefficient.ONE : compiler.coefficient(entry.rate(), frame, "a rate");
        String name = entry.name() != null ? entry.name() : compiler.label(entry.operator(), frame);
        Expression with = entry.with();
        if (with == null) {
            builder.channel(new Channel(name, operator, rate));
            origins.add(entry);
        } else {
            String pair = entry.name() != null ? name : name + " with " + compiler.label(with, frame);
            crossOrigins.putIfAbsent(pair, entry);
            builder.crossTerm(new CrossTerm(pair, operator, compiler.operator(with, frame, "'with'"), rate));
        }
    }

    /** What the document has for a part of the model. */
    private @Nullable Expression written(FaultyPart part) {
        if (part.kind() == FaultyPart.Kind.OBSERVABLE) {
            return document.observables.get(part.name());
        }
        if (part.kind() == FaultyPart.Kind.HAMILTONIAN) {
            return document.hamiltonian;
        }
        Document.ChannelEntry entry =
                part.index() < origins.size() ? origins.get(part.index()) : crossOrigins.get(part.name());
        if (entry == null) {
            return null;
        }
        return part.kind() == FaultyPart.Kind.RATE && entry.rate() != null ? entry.rate() : entry.operator();
    }
}
