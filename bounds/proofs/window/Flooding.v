(* What connectivity gives: every proper set of agents has a link out, so news reaches all in n - 1 steps. *)
From Coq Require Import Relations.
From Histree Require Export Runs.

Section Network.
  Context {G : network} (C : connected G).
  Notation n := (size G).

  (* In the step t, agent q hears agent p. *)
  Definition hears t q p : Prop := p < n /\ 0 < links G t p q.

  Lemma spreads t (P : nat -> Prop) p : p < n -> P p ->
    (forall p q, q < n -> hears t q p -> P p -> P q) -> forall q, q < n -> P q.
  Proof.
    intros small Pp closed q small'.
    pose proof (clos_rt_rt1n _ _ _ _ (proj2 (C t p small) q small')) as path.
    induction path as [|p r q link _ IH]; auto.
    assert (r < n) by now apply (C t p). apply IH; auto. apply (closed p); auto. split; auto.
    apply count_pos. exists r. auto using Nat.eqb_refl.
  Qed.

  Lemma link_out t (inside : nat -> bool) p : p < n -> inside p = true ->
    (forall q, q < n -> inside q = true) \/
    exists p q, q < n /\ hears t q p /\ inside p = true /\ inside q = false.
  Proof.
    intros small yes. set (out := exists p q, _).
    destruct (all_or (seq 0 n) (fun q => inside q = true) out) as [all|]; auto.
    - intros q [_ small']%in_seq. apply (spreads t (fun q => inside q = true \/ out) p); auto.
      intros u v ? ? [|]; auto. destruct (inside v) eqn:?; auto. right. now exists u, v.
    - left. intros q ?. apply all, in_seq. lia.
  Qed.

  (* "P j p" says that p has the news after j steps. The j-th of them is the network's step "step j". *)
  Lemma flood (step : nat -> nat) (P : nat -> nat -> Prop) k p : p < n -> P 0 p -> n - 1 <= k ->
    (forall j p q, j < k -> q < n -> p = q \/ hears (step j) q p -> P j p -> P (S j) q) ->
    forall q, q < n -> P k q.
  Proof.
    intros small start long passes.
    assert (grows : forall j, j <= k -> exists l, NoDup l /\ In p l /\ Nat.min n (S j) <= length l /\
      forall q, In q l -> q < n /\ P j q).
    { induction j as [|j IH]; intros early.
      - exists [p]. split; [repeat constructor; easy|]. simpl. split; [auto|]. split; [lia|]. now intros q [<-|[]].
      - destruct IH as (l & nodup & Ip & many & know); [lia|].
        assert (keep : forall q, In q l -> q < n /\ P (S j) q) by (intros q []%know; eauto).
        destruct (link_out (step j) (fun q => if in_dec Nat.eq_dec q l then true else false) p)
          as [all|(u & v & small' & link & Iu & Iv)]; [auto|now destruct in_dec| |].
        + exists l. do 3 (split; auto). rewrite Nat.le_min_l, <- (seq_length n 0).
          apply NoDup_incl_length; [apply seq_NoDup|]. intros q [_ I%all]%in_seq. now destruct in_dec.
        + destruct (in_dec _ u l) as [[_ Pu]%know|], (in_dec _ v l); try easy.
          exists (v :: l). split; [now constructor|]. split; [now right|]. split; [cbn [length]; lia|].
          intros q [<-|]; eauto. }
    destruct (grows k) as (l & nodup & _ & many & know); auto. intros q small'. apply know.
    apply (NoDup_length_incl nodup (l' := seq 0 n)); [rewrite seq_length; lia| |apply in_seq; lia].
    intros x [? _]%know. apply in_seq. lia.
  Qed.

  (* The senders of the messages that reach q, each as often as it has links. *)
  Definition speakers t q : list nat := flat_map (fun p => repeat p (links G t p q)) (seq 0 n).

  Lemma in_speakers t q p : In p (speakers t q) <-> hears t q p.
  Proof.
    unfold speakers, hears. rewrite in_flat_map. split.
    - intros (u & small%in_seq & I). rewrite (repeat_spec _ _ _ I). destruct (links G t u q); [easy|lia].
    - intros [small link]. exists p. rewrite in_seq. destruct (links G t p q); simpl; lia.
  Qed.

  Lemma sum_speakers t q f : sum (speakers t q) f = sum (seq 0 n) (fun p => links G t p q * f p).
  Proof.
    unfold speakers. rewrite sum_flat_map. apply sum_ext. intros p _. induction (links G t p q); simpl; lia.
  Qed.

  Lemma hears_back t p q : undirected G -> q < n -> hears t q p -> hears t p q.
  Proof. intros U small [small' link]. split; auto. now rewrite U. Qed.

  (* A step of a run, with the inbox given by its senders in some order. *)
  Lemma step_of_run {Output} (P : protocol Output) r t q : is_run P G r -> q < n ->
    exists from, Permutation from (speakers t q) /\
      r (S t) q = receive P (label_of G q) (length (receivers G t q)) (r t q) (map (sent P G t (r t)) from).
  Proof.
    intros run small. destruct (run t q small) as (inbox & shuffled & ->).
    replace (arrivals P G t (r t) q) with (map (sent P G t (r t)) (speakers t q)) in shuffled.
    - apply Permutation_map_inv in shuffled as (from & -> & ?). now exists from.
    - unfold arrivals, speakers. induction (seq 0 n) as [|p l IH]; simpl; auto. rewrite map_app, IH. f_equal.
      induction (links G t p q); simpl; congruence.
  Qed.
End Network.
Arguments hears : clear implicits. Arguments speakers : clear implicits.
