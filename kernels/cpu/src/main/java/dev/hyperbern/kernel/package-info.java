/** What users see of the back ends: their status and their failures. */
@NullMarked
package dev.hyperbern.kernel;

import org.jspecify.annotations.NullMarked;
