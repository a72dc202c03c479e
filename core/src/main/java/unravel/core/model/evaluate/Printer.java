package unravel.core.model.evaluate;

import java.util.ArrayList;
import java.util.List;
import unravel.api.Complex;
import unravel.core.model.syntax.Expression;
import unravel.core.model.syntax.Expression.Operand;

/** Writes an expression back as text, with the loop indices filled in: sm(k + 1) becomes sm(3). */
final class Printer {
    private static final int SUM = 0;
    private static final int PRODUCT = 1;
    private static final int ATOM = 2;

    /** Names are cut short anyway, so the rest of a large expression is not visited. */
    private static final int ENOUGH = 100;

    private final Evaluator evaluator;
    private final Bindings frame;
    private final StringBuilder out = new StringBuilder();
    private final List<String> innerIndices = new ArrayList<>();

    Printer(Evaluator evaluator, Bindings frame) {
        this.evaluator = evaluator;
        this.frame = frame;
    }

    String print(Expression e) {
        write(e, SUM);
        return out.toString();
    }

    private void write(Expression e, int context) {
        if (out.length() > ENOUGH) {
            return;
        }
        if (e instanceof Expression.Numeral || isIndexArithmetic(e)) {
            Complex value = e instanceof Expression.Numeral numeral
                    ? numeral.value()
                    : evaluator.constant(e, frame, "an index");
            boolean bare = context == SUM || e instanceof Expression.Numeral || (value.im() == 0 && value.re() >= 0);
            out.append(bare ? value.toString() : "(" + value + ")");
        } else if (e instanceof Expression.Name name) {
            out.append(name.name());
        } else if (e instanceof Expression.Quoted quoted) {
            out.append('"').append(quoted.text()).append('"');
        } else if (e instanceof Expression.Call call) {
            list(call.name() + "(", call.arguments(), ")");
        } else if (e instanceof Expression.Literal literal) {
            list("[", literal.items(), "]");
        } else if (e instanceof Expression.Chain sum && !sum.product()) {
            chain(sum.operands(), " + ", " - ", SUM, context);
        } else if (e instanceof Expression.Chain product) {
            chain(product.operands(), "*", "/", PRODUCT, context);
        } else if (e instanceof Expression.Power power) {
            List<Operand> both = List.of(new Operand(power.base(), false), new Operand(power.exponent(), true));
            chain(both, "", "^", ATOM, context);
        } else if (e instanceof Expression.Loop loop) {
            out.append(loop.product() ? "prod(" : "sum(")
                    .append(loop.range().name())
                    .append(" = ");
            write(loop.range().from(), SUM);
            out.append("..");
            write(loop.range().to(), SUM);
            innerIndices.add(loop.range().name());
            list(", ", List.of(loop.body()), ")");
            innerIndices.remove(loop.range().name());
        }
    }

    private void chain(List<Operand> operands, String plain, String inverted, int level, int context) {
        out.append(context > level ? "(" : "");
        for (int k = 0; k < operands.size() && out.length() <= ENOUGH; k++) {
            Operand operand = operands.get(k);
            out.append(k > 0 ? (operand.inverted() ? inverted : plain) : operand.inverted() ? "-" : "");
            write(operand.expression(), level + 1);
        }
        out.append(context > level ? ")" : "");
    }

    private void list(String open, List<Expression> items, String close) {
        out.append(open);
        for (int k = 0; k < items.size() && out.length() <= ENOUGH; k++) {
            out.append(k > 0 ? ", " : "");
            write(items.get(k), SUM);
        }
        out.append(close);
    }

    /** Whether this is made of loop indices and numbers, by adding, subtracting and multiplying. */
    private boolean isIndexArithmetic(Expression e) {
        if (e instanceof Expression.Name name) {
            return frame.local(name.name()) != null && !innerIndices.contains(name.name());
        }
        if (!(e instanceof Expression.Chain chain)) {
            return false;
        }
        List<Expression> others = chain.operands().stream()
                .map(Operand::expression)
                .filter(part -> !(part instanceof Expression.Numeral))
                .toList();
        return !others.isEmpty() && others.stream().allMatch(this::isIndexArithmetic);
    }
}
