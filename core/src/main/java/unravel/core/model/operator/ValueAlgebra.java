package unravel.core.model.operator;

import java.util.function.IntFunction;
import unravel.api.InvalidInputException;
import unravel.api.Space;
import unravel.core.model.scalar.Elementary;
import unravel.core.model.scalar.Formulas;
import unravel.core.model.scalar.Scalar;
import unravel.core.model.scalar.Value;
import unravel.core.model.source.Limits;

/** The type rules: which values can be added, multiplied and raised to a power, and what comes out. */
public final class ValueAlgebra {
    public final Formulas formulas;
    final Products products;

    public ValueAlgebra(Formulas formulas) {
        this.formulas = formulas;
        this.products = new Products(formulas);
    }

    public Value plus(Value a, Value b) {
        if (a instanceof Scalar x && b instanceof Scalar y) {
            return formulas.plus(x, y);
        }
        if (b instanceof Scalar) {
            return plus(b, a);
        }
        if (a instanceof Scalar x && b instanceof OperatorValue y) {
            return y.plus(products.scaled(x, OperatorValue.identity(y.space)));
        }
        // An empty sum is the number 0, whatever its terms would have been.
        if (a instanceof Scalar x && x.isZero()) {
            return b;
        }
        if (dimension(a) == dimension(b)) {
            if (a instanceof OperatorValue x && b instanceof OperatorValue y) {
                return x.plus(y);
            }
            if (a instanceof KetValue x && b instanceof KetValue y) {
                return x.plus(y);
            }
            if (a instanceof Bra x && b instanceof Bra y) {
                return new Bra(x.ket().plus(y.ket()));
            }
        }
        throw mismatch("added to", a, b);
    }

    /** a·b. An outer product lives in the space that {@code spaces} gives for its dimension. */
    public Value times(Value a, Value b, IntFunction<Space> spaces) {
        if (a instanceof Scalar x) {
            return scaled(x, b);
        }
        if (b instanceof Scalar y) {
            return scaled(y, a);
        }
        if (dimension(a) == dimension(b)) {
            if (a instanceof OperatorValue x && b instanceof OperatorValue y) {
                return products.times(x, y);
            }
            if (a instanceof OperatorValue x && b instanceof KetValue y) {
                return products.times(x, y);
            }
            if (a instanceof Bra x && b instanceof OperatorValue y) {
                return new Bra(products.times(products.dagger(y), x.ket()));
            }
            if (a instanceof Bra x && b instanceof KetValue y) {
                return products.inner(x.ket(), y);
            }
            if (a instanceof KetValue x && b instanceof Bra y) {
                return products.outer(spaces.apply(x.dimension), x, y.ket());
            }
        }
        throw mismatch("multiplied by", a, b);
    }

    public Value scaled(Scalar factor, Value a) {
        if (a instanceof Scalar x) {
            return formulas.times(factor, x);
        }
        if (factor.shape == null && factor.scale.re() == 1 && factor.scale.im() == 0) {
            return a;
        }
        if (a instanceof OperatorValue x) {
            return products.scaled(factor, x);
        }
        if (a instanceof KetValue x) {
            return products.scaled(factor, x);
        }
        if (a instanceof Bra x) {
            return new Bra(products.scaled(formulas.apply(Elementary.CONJ, factor), x.ket()));
        }
        throw mismatch("multiplied by", factor, a);
    }

    public Value dagger(Value a) {
        if (a instanceof Scalar x) {
            return formulas.apply(Elementary.CONJ, x);
        }
        if (a instanceof OperatorValue x) {
            return products.dagger(x);
        }
        if (a instanceof KetValue x) {
            return new Bra(x);
        }
        if (a instanceof Bra x) {
            return x.ket();
        }
        throw new InvalidInputException(a.described() + " has no adjoint");
    }

    public Value power(Value base, Scalar exponent) {
        if (base instanceof Scalar x) {
            return formulas.power(x, exponent);
        }
        if (!(base instanceof OperatorValue operator)) {
            throw new InvalidInputException("only a number or an operator has powers, but this is " + base.described());
        }
        double p = exponent.scale.re();
        if (exponent.shape != null || !exponent.isReal() || p != Math.rint(p) || p < 0 || p > Limits.LOOP_PASSES) {
            throw new InvalidInputException(
                    "an operator's power must be a whole number from 0 to " + Limits.LOOP_PASSES + ", but is "
                            + exponent.described() + ". Compute other functions of it elsewhere, and load() them");
        }
        return p == 0 ? OperatorValue.identity(operator.space) : power(operator, (int) p);
    }

    private OperatorValue power(OperatorValue base, int exponent) {
        if (exponent == 1) {
            return base;
        }
        OperatorValue half = power(base, exponent / 2);
        OperatorValue square = products.times(half, half);
        return exponent % 2 == 0 ? square : products.times(square, base);
    }

    private static int dimension(Value a) {
        if (a instanceof OperatorValue x) {
            return x.space.dimension();
        }
        return a instanceof KetValue x ? x.dimension : a instanceof Bra x ? x.ket().dimension : 0;
    }

    private static InvalidInputException mismatch(String verb, Value a, Value b) {
        String remedy = "Operators act on kets from the left; dag() turns a ket into a bra";
        if (a instanceof KetValue && b instanceof KetValue && !verb.startsWith("add")) {
            remedy = "Write a product state as ket(0, 1), and a projector as ket(0)*bra(0)";
        } else if (dimension(a) > 0 && dimension(b) > 0 && dimension(a) != dimension(b)) {
            remedy = "The dimensions must agree: put a matrix for one subsystem in on(k, matrix)";
        } else if (verb.startsWith("add")) {
            remedy = "The terms of a sum must be of one kind";
        }
        return new InvalidInputException(a.described() + " cannot be " + verb + " " + b.described() + ". " + remedy);
    }
}
