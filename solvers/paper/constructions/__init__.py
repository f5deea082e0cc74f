"""The paper's hardness proofs, as communities with a known answer."""
