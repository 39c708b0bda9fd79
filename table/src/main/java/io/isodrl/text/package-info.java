/**
 * Users' texts as categories, and names and figures as people read them. It is no part of the API.
 */
@NullMarked
package io.isodrl.text;

import org.jspecify.annotations.NullMarked;
