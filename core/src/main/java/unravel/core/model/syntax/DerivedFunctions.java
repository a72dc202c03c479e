package unravel.core.model.syntax;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import unravel.core.model.source.Place;
import unravel.core.model.source.Yaml;

/** The built-in functions that are written in the language itself. One name may have several numbers of arguments. */
public final class DerivedFunctions {
    private static final String DEFINITIONS = """
            cot(x): 1/tan(x)
            coth(x): 1/tanh(x)
            sech(x): 1/cosh(x)
            csch(x): 1/sinh(x)
            log10(x): log(x)/log(10)
            log2(x): log(x)/log(2)
            sign(x): step(x) - step(-x)
            ceil(x): -floor(-x)
            mod(x, y): sign(y)*abs(x - y*floor(x/y))
            atan2(y, x): arg(x + i*y)
            log1p(x): log(1 + x)
            erfi(x): -i*erf(i*x)
            erfcx(x): exp(x^2)*erfc(x)
            factorial(n): gamma(n + 1)
            binomial(n, k): gamma(n + 1)/gamma(k + 1)/gamma(n - k + 1)
            ohmic(w, alpha, cutoff): alpha*w*exp(-w/cutoff)
            ohmic(w, alpha, cutoff, s): alpha*cutoff*(w/cutoff)^s*exp(-w/cutoff)
            drude(w, lambda, gamma): 2*lambda*gamma*w/(gamma^2 + w^2)
            underdamped(w, lambda, gamma, w0): lambda^2*gamma*w/(((w0 - w)*(w0 + w))^2 + (gamma*w)^2)
            """;

    private record Form(Signature signature, String body) {
        static Form of(String line) {
            String[] halves = line.split(":", 2);
            return new Form(Signature.of(new Yaml.Text(Place.named(line), halves[0])), halves[1]);
        }
    }

    private static final Map<String, List<Form>> FORMS = DEFINITIONS
            .lines()
            .map(Form::of)
            .collect(Collectors.groupingBy(form -> form.signature.name(), LinkedHashMap::new, Collectors.toList()));

    private DerivedFunctions() {}

    public static Set<String> names() {
        return FORMS.keySet();
    }

    /** The function that a call means. Its mistakes are reported at the call's place. */
    public static Expression.Lambda calledBy(Expression.Call call) {
        List<String> written = new ArrayList<>();
        for (Form form : FORMS.getOrDefault(call.name(), List.of())) {
            List<String> parameters = form.signature.parameters();
            if (parameters.size() == call.arguments().size()) {
                Expression body = new Parser(new Yaml.Text(call.place(), form.body), true).whole();
                return new Expression.Lambda(call.place(), parameters, body, false);
            }
            written.add(form.signature.toString());
        }
        throw call.miswritten(String.join(" or ", written));
    }
}
