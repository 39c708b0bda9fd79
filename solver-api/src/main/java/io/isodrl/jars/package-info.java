/**
 * The project's jars at run time: their versions, and the libraries unpacked from them. It is no
 * part of the API.
 */
@NullMarked
package io.isodrl.jars;

import org.jspecify.annotations.NullMarked;
