import { expose } from "comlink";
import { Api } from "./api.ts";

expose(new Api());
