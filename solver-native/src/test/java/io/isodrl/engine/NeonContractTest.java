package io.isodrl.engine;

class NeonContractTest extends NativeContract {}
