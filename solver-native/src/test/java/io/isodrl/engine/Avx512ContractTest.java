package io.isodrl.engine;

class Avx512ContractTest extends NativeContract {}
