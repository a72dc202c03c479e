package unravel.core.model.syntax;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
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

    /** The signature and the body of each form, by name. */
    private static final Map<String, List<Map.Entry<Signature, String>>> FORMS = forms();

    private DerivedFunctions() {}

    public static Set<String> names() {
        return FORMS.keySet();
    }

    /** The function that a call means. Its mistakes are reported at the call's place. */
    public static Expression.Lambda calledBy(Expression.Call call) {
        List<String> written = new ArrayList<>();
        for (Map.Entry<Signature, String> form : FORMS.getOrDefault(call.name(), List.of())) {
            List<String> parameters = form.getKey().parameters();
            if (parameters.size() == call.arguments().size()) {
                Expression body = new Parser(new Yaml.Text(call.place(), form.getValue()), true).whole();
                return new Expression.Lambda(call.place(), parameters, body, false);
            }
            written.add(form.getKey().toString());
        }
        throw call.miswritten(String.join(" or ", written));
    }

    private static Map<String, List<Map.Entry<Signature, String>>> forms() {
        Map<String, List<Map.Entry<Signature, String>>> forms = new LinkedHashMap<>();
        for (String line : DEFINITIONS.split("\n", -1)) {
            int colon = line.indexOf(':');
            if (colon > 0) {
                Signature signature = Signature.of(new Yaml.Text(Place.named(line), line.substring(0, colon)));
                forms.putIfAbsent(signature.name(), new ArrayList<>());
                Objects.requireNonNull(forms.get(signature.name()))
                        .add(Map.entry(signature, line.substring(colon + 1)));
            }
        }
        return forms;
    }
}
