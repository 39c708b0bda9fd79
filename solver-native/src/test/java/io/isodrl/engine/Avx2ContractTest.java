package io.isodrl.engine;

class Avx2ContractTest extends NativeContract {}
