package io.isodrl.engine;

class BaselineContractTest extends NativeContract {}
