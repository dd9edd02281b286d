(* The run in which no inbox is shuffled. It shows that runs exist, and it can be computed. *)
From Coq Require Export Permutation.
From Histree Require Export Sums Protocols.

Section Play.
  Context {Output : Type} (P : protocol Output) (G : network) (start : configuration P).

  (* The states are listed, so that a computation finds each of them once. *)
  Definition listed_states (l : list (state P)) : configuration P := fun p => nth p l (start p).

  Definition next_states t (l : list (state P)) : list (state P) :=
    let c := listed_states l in
    map (fun q => receive P (label_of G q) (length (receivers G t q)) (c q) (arrivals P G t c q))
      (seq 0 (size G)).

  Fixpoint states_at t : list (state P) :=
    match t with 0 => map start (seq 0 (size G)) | S t => next_states t (states_at t) end.

  Definition play t : configuration P := listed_states (states_at t).

  Lemma listed_states_map f q : q < size G -> listed_states (map f (seq 0 (size G))) q = f q.
  Proof.
    intros small. unfold listed_states.
    rewrite (nth_indep _ _ (f 0)) by now rewrite map_length, seq_length.
    now rewrite map_nth, seq_nth.
  Qed.

  Lemma play_starts p : p < size G -> play 0 p = start p.
  Proof. apply listed_states_map. Qed.

  Lemma play_is_run : is_run P G play.
  Proof.
    intros t q small. exists (arrivals P G t (play t) q). split; [reflexivity|].
    unfold play at 1. cbn [states_at]. unfold next_states. now rewrite listed_states_map.
  Qed.
End Play.

Lemma clean_run_exists {Output} (P : protocol Output) G :
  is_clean_run P G (play P G (fun p => initial P (label_of G p))).
Proof. split; [apply play_is_run | intros p small; now rewrite play_starts]. Qed.
