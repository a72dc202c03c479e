/**
 * Messages whose cause and remedy are types. Code that refuses or warns names a {@link unravel.api.message.Setting} or a
 * {@link unravel.api.message.Task}, and each front end has a {@link unravel.api.message.Wording} for them.
 */
@NullMarked
package unravel.api.message;

import org.jspecify.annotations.NullMarked;
