package unravel.api;

import unravel.numerics.storage.LocalSum;

/**
 * A product of subsystems, counted from 0, and its standard operators. The first subsystem is the most significant in
 * a basis index. σ₊ = |1⟩⟨0|, σ_z = |1⟩⟨1| − |0⟩⟨0| and σ_y = −i(σ₊ − σ₋).
 */
public final class Space {
    private static final int MAX_DIMENSION = 1 << 26;

    private final int[] levels;
    private final int dimension;

    private Space(int[] levels) {
        if (levels.length == 0) {
            throw new InvalidInputException("a space needs at least one subsystem");
        }
        long product = 1;
        for (int count : levels) {
            if (count < 2) {
                throw new InvalidInputException("a subsystem needs at least 2 levels, but has " + count);
            }
            product *= count;
            if (product > MAX_DIMENSION) {
                throw new InvalidInputException(
                        "the dimension may be at most " + MAX_DIMENSION + ". Use fewer subsystems or levels");
            }
        }
        this.levels = levels;
        this.dimension = (int) product;
    }

    /** Subsystems with these numbers of levels. */
    public static Space of(int... levels) {
        return new Space(levels.clone());
    }

    public int dimension() {
        return dimension;
    }

    public int subsystems() {
        return levels.length;
    }

    public int levels(int subsystem) {
        if (subsystem < 0 || subsystem >= levels.length) {
            throw new InvalidInputException(
                    "there is no subsystem " + subsystem + ": they are counted from 0 to " + (levels.length - 1));
        }
        return levels[subsystem];
    }

    /** The product state with one level for each subsystem. */
    public Ket ket(int... occupied) {
        if (occupied.length != levels.length) {
            throw new InvalidInputException("a ket needs one level for each of the " + levels.length
                    + " subsystems, but has " + occupied.length);
        }
        int index = 0;
        for (int k = 0; k < levels.length; k++) {
            index = index * levels[k] + level(occupied[k], k);
        }
        return Ket.basis(dimension, index);
    }

    public Operator identity() {
        return Operator.of(new Matrix(LocalSum.of(levels, new int[0], Matrix.identity(1).storage)));
    }

    /** The matrix on one subsystem, and the identity on the others. */
    public Operator on(int subsystem, Matrix local) {
        if (local.dimension() != levels(subsystem)) {
            throw new InvalidInputException("subsystem " + subsystem + " has " + levels[subsystem]
                    + " levels, but the matrix has the dimension " + local.dimension());
        }
        return Operator.of(new Matrix(LocalSum.of(levels, new int[] {subsystem}, local.storage)));
    }

    /** |row⟩⟨column| on one subsystem. */
    public Operator ketbra(int row, int column, int subsystem) {
        MatrixBuilder local = Matrix.builder(levels(subsystem));
        return on(
                subsystem,
                local.add(level(row, subsystem), level(column, subsystem), 1, 0).build());
    }

    public Operator sx(int subsystem) {
        return spin("sx", subsystem, Matrix.builder(2).add(0, 1, 1, 0).add(1, 0, 1, 0));
    }

    public Operator sy(int subsystem) {
        return spin("sy", subsystem, Matrix.builder(2).add(0, 1, 0, 1).add(1, 0, 0, -1));
    }

    public Operator sz(int subsystem) {
        return spin("sz", subsystem, Matrix.builder(2).add(0, 0, -1, 0).add(1, 1, 1, 0));
    }

    /** σ₊. */
    public Operator sp(int subsystem) {
        return spin("sp", subsystem, Matrix.builder(2).add(1, 0, 1, 0));
    }

    /** σ₋. */
    public Operator sm(int subsystem) {
        return spin("sm", subsystem, Matrix.builder(2).add(0, 1, 1, 0));
    }

    /** a = Σ √j |j − 1⟩⟨j|. */
    public Operator a(int subsystem) {
        return on(subsystem, lowering(subsystem));
    }

    /** a†. */
    public Operator adag(int subsystem) {
        return on(subsystem, lowering(subsystem).dagger());
    }

    /** n = Σ j |j⟩⟨j|. */
    public Operator n(int subsystem) {
        MatrixBuilder local = Matrix.builder(levels(subsystem));
        for (int j = 1; j < levels[subsystem]; j++) {
            local.add(j, j, j, 0);
        }
        return on(subsystem, local.build());
    }

    private Matrix lowering(int subsystem) {
        MatrixBuilder local = Matrix.builder(levels(subsystem));
        for (int j = 1; j < levels[subsystem]; j++) {
            local.add(j - 1, j, Math.sqrt(j), 0);
        }
        return local.build();
    }

    private Operator spin(String name, int subsystem, MatrixBuilder entries) {
        if (levels(subsystem) != 2) {
            throw new InvalidInputException(name + " needs two levels, but subsystem " + subsystem + " has "
                    + levels[subsystem] + ". Use a, adag, n or ketbra");
        }
        return on(subsystem, entries.build());
    }

    private int level(int level, int subsystem) {
        if (level < 0 || level >= levels[subsystem]) {
            throw new InvalidInputException("subsystem " + subsystem + " has the levels 0 to " + (levels[subsystem] - 1)
                    + ", so there is no level " + level);
        }
        return level;
    }
}
