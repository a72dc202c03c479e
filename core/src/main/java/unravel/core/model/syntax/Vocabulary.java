package unravel.core.model.syntax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import unravel.core.model.source.Place;
import unravel.core.model.source.Spelling;
import unravel.core.model.source.YamlAdvice;

/** The built-in names, and what to tell someone who writes QuTiP, Python or Dirac's notation in their place. */
public final class Vocabulary {
    public static final List<String> RESERVED = List.of("t", "i", "pi");
    public static final List<String> LOCAL_OPERATORS =
            List.of("sx", "sy", "sz", "sp", "sm", "a", "adag", "n", "jx", "jy", "jz", "jp", "jm");
    public static final List<String> VALUES = List.of("id", "vacuum");

    /** The functions that are neither derived nor operators of one subsystem. */
    private static final List<String> FUNCTIONS = List.of(
            ("sin cos tan sinh cosh tanh exp log asin acos atan asinh acosh atanh expm1 erfc sinc gamma arg floor besselj "
                            + "sqrt abs erf conj re im min max step dag ket bra ketbra displace coherent "
                            + "thermal gibbs c cdag on sum prod load table piecewise flow")
                    .split(" "));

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

    /** What to say of a name that has no value here; {@code called} if it stands before a bracket. */
    public static String onUnknown(String name, boolean called, Collection<String> defined) {
        if (!called && isFunction(name)) {
            return "'" + name + "' is a function. Give it arguments, as in " + name
                    + "(...), or a value of its own in 'define'";
        }
        return "unknown name " + Spelling.quoted(name) + ". " + adviceOn(name, called, defined);
    }

    /**
     * Names of mathematical functions lie close together, as ellipk and ellipe do, so a near one is likely another
     * function. They are suggested only for a slip that makes no new name: letter case, or two letters swapped.
     */
    private static String nearest(String name, boolean called, Collection<String> defined) {
        List<String> known = new ArrayList<>(defined);
        known.addAll(LOCAL_OPERATORS);
        if (!called) {
            known.addAll(RESERVED);
            known.addAll(VALUES);
            return Spelling.suggest(name, known, "Give it a value in 'define'");
        }
        known.removeIf(other -> other.length() < name.length() && !defined.contains(other));
        List<String> functions = new ArrayList<>(FUNCTIONS);
        functions.addAll(DerivedFunctions.names());
        for (String function : functions) {
            if (FUNCTIONS.indexOf(function) >= FUNCTIONS.indexOf("ket")
                    || letters(function).equals(letters(name))) {
                known.add(function);
            }
        }
        return Spelling.suggest(
                name,
                known,
                "There is no such function: write it out in 'define', as in 'f(x): x^2', or use a table()");
    }

    private static String letters(String name) {
        char[] letters = name.toLowerCase(Locale.ROOT).toCharArray();
        Arrays.sort(letters);
        return new String(letters);
    }

    private static String adviceOn(String name, boolean called, Collection<String> defined) {
        String levels = ". Level 0 is the ground state here, and the excited one in QuTiP";
        return switch (name) {
            case "sigmax", "sigmay", "sigmaz", "sigmap", "sigmam" ->
                "For QuTiP's " + name + "(), write s" + name.charAt(5) + levels;
            case "destroy" -> "For QuTiP's destroy(N), write a, and give N in 'dims'";
            case "create" -> "For QuTiP's create(N), write adag, and give N in 'dims'";
            case "num" -> "For QuTiP's num(N), write n, and give N in 'dims'";
            case "qeye", "identity", "eye" -> "For the identity, write id";
            case "basis", "fock" -> "For QuTiP's " + name + "(N, k), write ket(k)" + levels;
            case "coherent_dm" -> "For a coherent state, write coherent(alpha)";
            case "thermal_dm" -> "For QuTiP's thermal_dm(N, nbar), write thermal(nbar), and give N in 'dims'";
            case "jmat", "spin_Jx", "spin_Jy", "spin_Jz" ->
                "For a spin j, write jx, jy, jz, jp or jm, and give 2j + 1 in 'dims'";
            case "fdestroy", "fcreate" -> "For a fermion mode, write c(k) or cdag(k)";
            case "expm" -> "For the exponential of an operator, write exp";
            case "jv", "jn", "j0", "j1", "BesselJ" -> "For a Bessel function of the first kind, write besselj(n, x)";
            case "sgn" -> "The sign of a number is sign(x)";
            case "tensor", "kron" ->
                "Give each operator its subsystem, as in sx(0)*sz(1), and write states as ket(0, 1)";
            case "Qobj", "array" -> "Write the matrix alone, as in [[0, 1], [1, 0]], or load() it";
            case "heaviside", "Heaviside" -> "Write step(x), which is 1 for x >= 0";
            case "arcsin", "arccos", "arctan", "arcsinh", "arccosh", "arctanh", "arctan2" ->
                "Write a" + name.substring(3);
            case "ln" -> "The natural logarithm is log";
            case "e" -> "For Euler's number, write exp(1)";
            case "j", "I" ->
                "The imaginary unit is i, and the identity id; an index needs a range, as in 'for: j = 0..3'";
            case "hbar", "\u0127", "\u210f" -> "Units are such that hbar = 1: leave it out";
            case "inf", "Infinity", "nan", "NaN" -> "Every number must be finite";
            case "psi", "jumped" -> "Only a strategy's option that is a function of the state, such as phi, may use it";
            default -> nearest(name, called, defined);
        };
    }

    /** The remedy, with a full stop before it, for a token that does not belong where it is; or nothing. */
    static String adviceOn(Lexer lexer) {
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
