// Stands in for node:module, which HiGHS imports only under Node.
export {};
