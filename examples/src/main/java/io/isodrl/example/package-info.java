/** Short programs that use the libraries. The snippets in the manual are taken from them. */
@NullMarked
package io.isodrl.example;

import org.jspecify.annotations.NullMarked;
