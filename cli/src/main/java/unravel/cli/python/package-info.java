/**
 * The Java end of the Python package: one process that answers requests on its standard streams. The two ends ship in
 * one wheel, so their protocol may change in any release.
 *
 * <p>Every {@link unravel.cli.python.Packet} has an {@code id}, which names the call, and a {@code kind}. Python sends
 * {@code run}, {@code exact}, {@code check} or {@code report}, and may follow it with {@code cancel}. Java sends any
 * number of {@code progress}, then one {@code answer}, {@code invalid}, {@code refused}, {@code timeout} or
 * {@code fault}.
 */
@NullMarked
package unravel.cli.python;

import org.jspecify.annotations.NullMarked;
