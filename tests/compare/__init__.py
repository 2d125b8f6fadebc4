"""Runs dal beside its peer, BLAD, and judges both answers with the code of neither."""
