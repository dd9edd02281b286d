(* Reading an inbox as a stream gives a sum over the links, whatever the order of the messages. No balance ever
   leaves the range of the numbers that were sent. *)
From Histree Require Export Runs TokenCounting TokenSets.
Open Scope Z_scope.

Lemma quot_bounds z d : 0 < d -> Z.min z 0 <= d * Z.quot z d <= Z.max z 0 /\ d * Z.quot z d < z + d.
Proof.
  intros positive. pose proof (Z.quot_rem' z d). destruct (Z_le_gt_dec 0 z).
  - pose proof (Z.rem_bound_pos_pos z d). pose proof (Z.mul_quot_le z d). lia.
  - pose proof (Z.rem_bound_pos_neg z d). pose proof (Z.mul_quot_ge z d). lia.
Qed.

Definition list_total (f : Z -> Z) (inbox : list Z) : Z := fold_right (fun y rest => f y + rest) 0 inbox.

Lemma list_total_app f l l' : list_total f (l ++ l') = list_total f l + list_total f l'.
Proof. induction l; simpl; lia. Qed.

Lemma list_total_repeat f y k : list_total f (repeat y k) = Z.of_nat k * f y.
Proof. unfold list_total. induction k; cbn [repeat fold_right]; lia. Qed.

Lemma list_total_shuffled f l l' : Permutation l l' -> list_total f l = list_total f l'.
Proof. induction 1; simpl; lia. Qed.

Section Stream.
  Variables m d x : Z.
  Hypothesis guess_fits : 0 < m <= d.

  Lemma read_one_more inbox y : read_messages m d x (inbox ++ [y]) = read_message m d x (read_messages m d x inbox) y.
  Proof. apply fold_left_app. Qed.

  Lemma read_messages_sum inbox (result := read_messages m d x inbox) (messages := list_total (fun _ => 1) inbox) :
    heard result = Z.min m messages /\
    (messages < m -> balance result = x + list_total (fun y => Z.quot (y - x) d) inbox).
  Proof.
    subst result messages. induction inbox as [|y inbox IH] using rev_ind; [simpl; lia|].
    rewrite read_one_more, !list_total_app. unfold read_message.
    destruct (Z.ltb_spec (heard (read_messages m d x inbox)) m); simpl; lia.
  Qed.

  Lemma read_messages_range M inbox (result := read_messages m d x inbox) :
    0 <= x <= M -> (forall y, In y inbox -> 0 <= y <= M) -> 0 <= heard result <= m /\ 0 <= balance result <= M.
  Proof.
    intros own others.
    enough (0 <= heard result <= m /\ - heard result * x <= d * (balance result - x) <= heard result * (M - x)) by nia.
    subst result. induction inbox as [|y inbox IH] using rev_ind; [simpl; lia|].
    specialize (IH ltac:(auto with datatypes)). specialize (others y ltac:(auto with datatypes)).
    rewrite read_one_more. unfold read_message. pose proof (quot_bounds (y - x) d).
    destruct (Z.ltb_spec (heard (read_messages m d x inbox)) m); cbn [heard balance]; lia.
  Qed.

  Lemma exchange_range M inbox : 0 <= x <= M -> (forall y, In y inbox -> 0 <= y <= M) -> 0 <= exchange m d x inbox <= M.
  Proof. intros own others. unfold exchange. destruct (_ <? _); [now apply read_messages_range|lia]. Qed.
End Stream.

Section Links.
  Variables (G : network) (t : nat) (m d : Z).
  Notation n := (size G).

  Definition link (q p : nat) : Z := Z.of_nat (links G t q p).
  Definition degree (p : nat) : Z := total n (fun q => link q p).
  Definition uncrowded : set := fun p => degree p <? m.

  (* If each agent q holds x q: the tokens that p takes from q, and those that it holds after the step. *)
  Definition flow (x : nat -> Z) (q p : nat) : Z := link q p * Z.quot (x q - x p) d.
  Definition exchanged (x : nat -> Z) (p : nat) : Z :=
    if uncrowded p then x p + total n (fun q => flow x q p) else 0.

  (* What reaches p, if each agent q sends x q. *)
  Definition delivered {X} (x : nat -> X) (p : nat) : list X :=
    flat_map (fun q => repeat (x q) (links G t q p)) (seq 0 n).

  Lemma in_delivered {X} (x : nat -> X) p y : In y (delivered x p) <-> exists q, (q < n)%nat /\ 0 < link q p /\ y = x q.
  Proof.
    unfold delivered, link. rewrite in_flat_map. split; intros (q & small & H); exists q; rewrite in_seq in *.
    - repeat split; [lia|destruct links; [easy|lia]|now apply repeat_spec in H].
    - split; [lia|]. destruct links; [lia|now left].
  Qed.

  Lemma delivered_ext {X} (x x' : nat -> X) p : (forall q, (q < n)%nat -> x q = x' q) -> delivered x p = delivered x' p.
  Proof.
    intros H. unfold delivered. rewrite !flat_map_concat_map. f_equal.
    apply map_ext_in. intros q I%in_seq. now rewrite H by lia.
  Qed.

  Lemma delivered_total f x p : list_total f (delivered x p) = total n (fun q => link q p * f (x q)).
  Proof.
    unfold delivered. induction n as [|k IH]; [easy|].
    rewrite seq_S, flat_map_app, list_total_app, IH. simpl. now rewrite app_nil_r, list_total_repeat.
  Qed.

  Hypothesis guess_fits : 0 < m <= d.

  Lemma read_delivered x p inbox (result := read_messages m d (x p) inbox) : Permutation inbox (delivered x p) ->
    (heard result <? m) = uncrowded p /\ exchange m d (x p) inbox = exchanged x p.
  Proof.
    intros shuffled. pose proof (read_messages_sum m d (x p) guess_fits inbox) as H. cbv zeta in H.
    rewrite !(list_total_shuffled _ _ _ shuffled), !delivered_total in H.
    rewrite (total_ext _ _ (fun q => link q p)) in H by lia. fold (degree p) in H.
    unfold exchange, exchanged, uncrowded, flow. fold result in H |- *.
    destruct (Z.ltb_spec (heard result) m), (Z.ltb_spec (degree p) m); split; trivial; lia.
  Qed.

  Lemma exchanged_range M x p :
    (forall q, (q < n)%nat -> 0 <= x q <= M) -> (p < n)%nat -> 0 <= exchanged x p <= M.
  Proof.
    intros range small. rewrite <- (proj2 (read_delivered x p _ (Permutation_refl _))).
    apply exchange_range; auto. intros y (q & ? & _ & ->)%in_delivered. auto.
  Qed.
End Links.
