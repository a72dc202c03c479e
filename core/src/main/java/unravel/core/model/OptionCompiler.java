package unravel.core.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import unravel.api.InvalidInputException;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.api.strategy.Option;
import unravel.api.strategy.Options;
import unravel.api.strategy.Strategy;
import unravel.core.model.evaluate.ExpressionCompiler;
import unravel.core.model.source.Place;
import unravel.core.model.source.Spelling;
import unravel.core.model.source.Yaml;
import unravel.core.model.syntax.Expression;

/**
 * Checks a strategy's options against its declarations, and compiles those that are given as text.
 *
 * @param written the options of the run section. A value that comes from there is reported at its place in the file
 */
record OptionCompiler(ExpressionCompiler compiler, Map<String, Yaml.Entry> written) {

    Options compile(Strategy strategy, Options given) {
        Map<String, Option> declared = new LinkedHashMap<>();
        strategy.options().forEach(option -> declared.put(option.name(), option));
        compiler.resetMemory();
        Options compiled = given;
        for (String name : given.names()) {
            Option option = declared.get(name);
            String text = given.word(name).orElse(null);
            Yaml.Entry entry = written.get(name);
            if (entry == null || !RunDefaults.flattened(entry.value()).equals(text)) {
                Place flag = Place.named(Message.of(
                        "{}", Setting.OPTION.is(Spelling.shortened(text == null ? name : name + "=" + text))));
                entry = new Yaml.Entry(new Yaml.Text(flag, name), new Yaml.Text(flag, text == null ? "" : text));
            }
            if (option == null) {
                String names =
                        declared.isEmpty() ? "It takes none" : "Its options are " + Spelling.listed(declared.keySet());
                throw entry.key()
                        .error(strategy.id() + " has no option " + Spelling.quoted(name) + ". "
                                + Spelling.suggest(name, declared.keySet(), names));
            }
            if (text != null) {
                compiled = option.words().contains(text.strip())
                        ? compiled.with(name, text.strip())
                        : withExpression(compiled, option, entry.value(), text);
            } else if (!hasKind(given, option)) {
                throw entry.key()
                        .error("the option '" + name + "' of " + strategy.id() + " must be of the kind "
                                + option.kind());
            }
        }
        for (Option option : declared.values()) {
            if (option.required() && !given.names().contains(option.name())) {
                throw Message.of("{} needs the option '{}' ({})", strategy.id(), option.name(), option.summary())
                        .remedy("Give it with {}", Setting.OPTION.is(option.name() + "=..."))
                        .invalidInput();
            }
        }
        return compiled;
    }

    private Options withExpression(Options options, Option option, Yaml source, String text) {
        String name = option.name();
        String what = "the option '" + name + "'";
        try {
            Expression e = Expression.of(source);
            return switch (option.kind()) {
                case NUMBER -> options.with(name, compiler.number(e, what));
                case OPERATOR ->
                    options.with(name, compiler.operator(e, compiler.scope().top(), what));
                case KETS -> options.with(name, compiler.kets(e, what));
                case KET_FUNCTION -> options.with(name, compiler.ketFunction(e, what));
            };
        } catch (InvalidInputException e) {
            List<String> known = compiler.scope().names();
            if (option.words().isEmpty() || !text.matches("[\\p{L}_ -]*") || known.contains(text.strip())) {
                throw source.place().locate(e);
            }
            known.addAll(option.words());
            String other = option.kind() == Option.Kind.KETS ? "a list of kets" : "an expression";
            throw source.error(what + " cannot be " + Spelling.quoted(text) + ". "
                    + Spelling.suggest(text, known, "Give " + String.join(", ", option.words()) + " or " + other));
        }
    }

    private static boolean hasKind(Options options, Option option) {
        return switch (option.kind()) {
            case NUMBER -> options.number(option.name()).isPresent();
            case OPERATOR -> options.operator(option.name()).isPresent();
            case KETS -> options.kets(option.name()).isPresent();
            case KET_FUNCTION -> options.ketFunction(option.name()).isPresent();
        };
    }
}
