package unravel.core.model.syntax;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import unravel.core.model.source.Place;
import unravel.core.model.source.Spelling;
import unravel.core.model.source.YamlAdvice;

/** The built-in names, and what to tell someone who writes QuTiP, Python or Dirac's notation in their place. */
public final class Vocabulary {
    public static final List<String> RESERVED = List.of("t", "i", "pi");
    public static final List<String> LOCAL_OPERATORS = List.of("sx", "sy", "sz", "sp", "sm", "a", "adag", "n");
    public static final List<String> VALUES = List.of("id", "vacuum");
    public static final List<String> FUNCTIONS = List.of(
            "sin",
            "cos",
            "tan",
            "sinh",
            "cosh",
            "tanh",
            "exp",
            "log",
            "sqrt",
            "abs",
            "erf",
            "conj",
            "re",
            "im",
            "min",
            "max",
            "step",
            "dag",
            "ket",
            "bra",
            "ketbra",
            "displace",
            "on",
            "sum",
            "prod",
            "load",
            "piecewise",
            "table");

    private Vocabulary() {}

    public static void requireFree(String name, Place place) {
        if (RESERVED.contains(name)) {
            throw place.error("'" + name + "' is reserved: t is the time, i the imaginary unit and pi 3.14159. "
                    + "Choose another name");
        }
    }

    public static boolean isFunction(String name) {
        return FUNCTIONS.contains(name) || DerivedFunctions.names().contains(name);
    }

    /** The remedy for a name that is not known. */
    public static String adviceOn(String name, Collection<String> defined) {
        List<String> known = new ArrayList<>(defined);
        known.addAll(RESERVED);
        known.addAll(LOCAL_OPERATORS);
        known.addAll(VALUES);
        known.addAll(FUNCTIONS);
        String levels = ". Level 0 is the ground state here, and the excited one in QuTiP";
        return switch (name) {
            case "sigmax", "sigmay", "sigmaz", "sigmap", "sigmam" ->
                "For QuTiP's " + name + "(), write s" + name.charAt(5) + levels;
            case "destroy" -> "For QuTiP's destroy(N), write a, and give N in 'dims'";
            case "create" -> "For QuTiP's create(N), write adag, and give N in 'dims'";
            case "num" -> "For QuTiP's num(N), write n, and give N in 'dims'";
            case "qeye", "identity", "eye" -> "For the identity, write id";
            case "basis", "fock" -> "For QuTiP's " + name + "(N, k), write ket(k)" + levels;
            case "coherent" -> "For a coherent state, write displace(alpha) * vacuum";
            case "tensor", "kron" ->
                "Give each operator its subsystem, as in sx(0)*sz(1), and write states as ket(0, 1)";
            case "Qobj", "array" -> "Write the matrix alone, as in [[0, 1], [1, 0]], or load() it";
            case "heaviside", "Heaviside" -> "Write step(x), which is 1 for x >= 0";
            case "ln" -> "The natural logarithm is log";
            case "e" -> "For Euler's number, write exp(1)";
            case "j", "I" ->
                "The imaginary unit is i, and the identity id; an index needs a range, as in 'for: j = 0..3'";
            case "hbar", "\u0127", "\u210f" -> "Units are such that hbar = 1: leave it out";
            case "inf", "Infinity", "nan", "NaN" -> "Every number must be finite";
            case "psi", "jumped" -> "Only a strategy's option that is a function of the state, such as phi, may use it";
            default -> Spelling.suggest(name, known, "Give it a value in 'define'");
        };
    }

    /** The remedy, with a full stop before it, for a token that does not belong where it is; or nothing. */
    public static String adviceOn(Lexer lexer) {
        if (lexer.kind() == Lexer.Kind.END) {
            return "";
        }
        if (lexer.kind() != Lexer.Kind.SIGN) {
            return ". Write * between factors";
        }
        return switch (lexer.token()) {
            case "|", "<", ">", "\u27e8", "\u27e9" -> ". " + YamlAdvice.DIRAC + "; step(t - 1) is 1 from t = 1 on";
            case "(", "[" -> ". Write * between factors, and an index in round brackets, as in sx(0)";
            case "," -> ". The decimal mark is a point, and a list goes in square brackets";
            case "." -> ". There are no methods or modules: write dag(x) for x.dag(), and sqrt(2) for np.sqrt(2)";
            case "\u2020" -> ". Write dag(x) for the adjoint";
            case "\u2297" -> ". Give each operator its subsystem, as in sx(0)*sz(1)";
            case "\u221a" -> ". Write sqrt(x)";
            case "\u00b2", "\u00b3" -> ". Write a power as x^2";
            case "@" -> ". Write * for every product";
            case "->" -> ". An arrow stands at the start of a value, as in w -> 0.1*w";
            case "{", "}" -> ". Use round brackets";
            case "#" -> ". Put the comment outside the quotes, or on a line above the value";
            case "=" -> ". Only a range has an equals sign, as in sum(k = 0..3, sx(k))";
            case ":" -> ". A range is written 0..3, and a key needs a space after its colon";
            default -> "";
        };
    }
}
