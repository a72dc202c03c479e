package unravel.core.model.evaluate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import unravel.api.InvalidInputException;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.api.Matrix;
import unravel.api.MatrixBuilder;
import unravel.api.Space;
import unravel.core.model.data.StoredArray;
import unravel.core.model.operator.Bra;
import unravel.core.model.operator.KetList;
import unravel.core.model.operator.KetValue;
import unravel.core.model.operator.LocalMatrix;
import unravel.core.model.operator.OperatorValue;
import unravel.core.model.scalar.Formula;
import unravel.core.model.scalar.Scalar;
import unravel.core.model.scalar.Value;
import unravel.core.model.source.Limits;
import unravel.core.model.syntax.Expression;

/** Kets and matrices that are written out in square brackets, or stored in a file. */
final class Literals {
    private Literals() {}

    static Value of(Expression.Literal literal, Evaluator evaluator, Bindings frame) {
        List<Expression> items = literal.items();
        if (items.size() < 2) {
            throw new InvalidInputException("a ket or a matrix needs at least 2 entries, but this list has "
                    + items.size() + ". Use round brackets to group");
        }
        if (!(items.get(0) instanceof Expression.Literal first)) {
            return list(items, evaluator, frame);
        }
        // NumPy and QuTiP print a ket as [[a], [b]].
        return first.items().size() == 1
                ? list(items.stream().map(row -> entries(row, 1).get(0)).toList(), evaluator, frame)
                : matrix(items, evaluator, frame);
    }

    static Value of(StoredArray array, Bindings frame) {
        if (array instanceof StoredArray.Square square) {
            return OperatorValue.of(frame.spaceOf(square.matrix().dimension()), square.matrix());
        }
        if (array instanceof StoredArray.Column column) {
            return KetValue.of(column.ket());
        }
        Ket entries = ((StoredArray.Row) array).entries();
        KetBuffer conjugate = new KetBuffer(entries.dimension());
        for (int k = 0; k < entries.dimension(); k++) {
            conjugate.set(k, entries.re(k), -entries.im(k));
        }
        return new Bra(KetValue.of(conjugate));
    }

    /** A ket of numbers, or a list of kets. */
    private static Value list(List<Expression> items, Evaluator evaluator, Bindings frame) {
        Map<Formula, KetBuffer> parts = new LinkedHashMap<>();
        boolean kets = false;
        for (int k = 0; k < items.size(); k++) {
            Value value = evaluator.value(items.get(k), frame);
            kets |= k == 0 && value instanceof KetValue;
            if (kets && value instanceof KetValue) {
                continue;
            }
            if (kets || !(value instanceof Scalar entry)) {
                throw items.get(k)
                        .error("a list must hold only numbers or only kets, but this is " + value.described()
                                + (value instanceof OperatorValue ? ". Join the terms of an operator with +" : ""));
            }
            KetBuffer part = parts.computeIfAbsent(entry.shape, shape -> {
                Limits.requireHeap(64.0 * items.size() * parts.size(), "this ket");
                return new KetBuffer(items.size());
            });
            part.set(k, entry.finite().scale.re(), entry.scale.im());
        }
        List<KetValue.Term> terms = new ArrayList<>();
        parts.forEach((shape, part) -> terms.add(new KetValue.Term(shape, part)));
        return kets ? new KetList() : new KetValue(items.size(), terms, null);
    }

    private static OperatorValue matrix(List<Expression> rows, Evaluator evaluator, Bindings frame) {
        Map<Formula, MatrixBuilder> parts = new LinkedHashMap<>();
        for (int row = 0; row < rows.size(); row++) {
            List<Expression> entries = entries(rows.get(row), rows.size());
            for (int column = 0; column < entries.size(); column++) {
                Scalar entry = evaluator.scalar(entries.get(column), frame, "a matrix entry");
                MatrixBuilder part = parts.computeIfAbsent(entry.shape, shape -> Matrix.builder(rows.size()));
                part.add(row, column, entry.scale.re(), entry.scale.im());
            }
        }
        Space space = frame.spaceOf(rows.size());
        List<OperatorValue.Term> terms = new ArrayList<>();
        parts.forEach(
                (shape, part) -> terms.add(new OperatorValue.Term(shape, LocalMatrix.whole(space, part.build()))));
        return new OperatorValue(space, terms, List.of());
    }

    private static List<Expression> entries(Expression row, int count) {
        if (row instanceof Expression.Literal literal && literal.items().size() == count) {
            return literal.items();
        }
        String found = row instanceof Expression.Literal literal
                ? "has " + literal.items().size()
                : "is not a list";
        throw row.error("a matrix must be square, so this row needs " + count + " entries, but it " + found);
    }
}
